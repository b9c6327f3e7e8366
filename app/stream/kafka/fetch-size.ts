import type { Batch } from './fetch-batches.ts';

const SMALLEST_FETCH = 64 * 1024;
const FIRST_FETCH = 256 * 1024;
/** What the messages of one fetch should take in memory. */
const TARGET_BYTES = 16 * 1024 * 1024;
const BYTES_BESIDE_VALUE = 200;

/** Kafka limits a fetch by its compressed size, so the limit follows what the last fetch came to. */
export class FetchSize {
  maxBytes = FIRST_FETCH;

  adapt(batches: Batch[]): void {
    let bytes = 0;
    for (const { messages } of batches) {
      for (const { key, value } of messages)
        bytes += BYTES_BESIDE_VALUE + (key?.length ?? 0) + (value?.length ?? 0);
    }
    // A fetch that reached the end says nothing of what a full one comes to.
    const wasFull = batches.some(({ nextOffset, endOffset }) => nextOffset < endOffset);
    const factor = Math.min(TARGET_BYTES / bytes, wasFull ? 2 : 1);
    this.maxBytes = Math.round(Math.min(Math.max(this.maxBytes * factor, SMALLEST_FETCH), TARGET_BYTES));
  }
}
