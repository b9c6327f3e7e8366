/** The engine's Kafka types mention Node's `Buffer`, which the page only needs to be able to name. */
type Buffer = Uint8Array;
