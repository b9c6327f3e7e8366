import type { WorkerJob } from '../common/worker-job.ts';
import { DatasetFile } from '../store/dataset-file.ts';
import type { Share } from './count-values.ts';

/** Counts the distinct rows of one share, by their 64-bit fingerprints. */
export const countDistinctRowsJob: WorkerJob<string, Share, number> = {
  name: 'count-distinct-rows',
  start(path, checkpoint) {
    const file = new DatasetFile(path);
    return {
      run(share) {
        const seen = new FingerprintSet(file.rows / share.of);
        for (const chunk of file.chunks) {
          checkpoint();
          seen.add(keepShare(file.fingerprints(chunk.index), share));
        }
        return seen.size;
      },
      close: () => file.close(),
    };
  },
};

function keepShare(fingerprints: Int32Array, share: Share): Int32Array {
  let kept = 0;
  for (let word = 0; word < fingerprints.length; word += 2) {
    const high = fingerprints[word + 1];
    fingerprints[kept] = fingerprints[word];
    fingerprints[kept + 1] = high;
    kept += 2 * Number(((high >>> 16) * share.of) >>> 16 === share.index);
  }
  return fingerprints.subarray(0, kept);
}

/** Words of the fingerprints whose slots are fetched from memory together. */
const WORDS_READ_AHEAD = 256;

class FingerprintSet {
  size = 0;
  /** Two words a slot. */
  private readonly slots: Int32Array;
  private readonly ahead = new Int32Array(WORDS_READ_AHEAD);

  /** Fingerprints are uniform, so a share is never far above its expected size. */
  constructor(expected: number) {
    this.slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(1.5 * expected + 1024)));
  }

  add(fingerprints: Int32Array): void {
    const { slots, ahead } = this;
    const mask = slots.length - 1;
    for (let start = 0; start < fingerprints.length; start += WORDS_READ_AHEAD) {
      const end = Math.min(fingerprints.length, start + WORDS_READ_AHEAD);
      for (let word = start; word < end; word += 2)
        ahead[word - start] = slots[(fingerprints[word] << 1) & mask];
      // Zero marks an empty slot.
      for (let word = start; word < end; word += 2)
        this.insert(fingerprints[word], fingerprints[word + 1] || 1);
    }
  }

  private insert(low: number, high: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (low << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === low && slots[slot + 1] === high) return;
    }
    slots[slot] = low;
    slots[slot + 1] = high;
    this.size++;
  }
}
