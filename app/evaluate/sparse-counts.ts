/** Counts by whole-number key. Keys within ±2^30 are stored unboxed, so counting allocates nothing. */
export type SparseCounts = Map<number, number>;

/** The same counts in a form that is cheap to send between threads. */
export interface PackedCounts {
  keys: Int32Array;
  counts: Float64Array;
}

export function increase(counts: SparseCounts, key: number, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

export function pack(counts: SparseCounts): PackedCounts {
  return { keys: new Int32Array(counts.keys()), counts: new Float64Array(counts.values()) };
}
