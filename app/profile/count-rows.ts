import type { WorkerJob } from '../common/worker-job.ts';
import { DatasetFile } from '../store/dataset-file.ts';
import { type Share, shareIndex } from './count-values.ts';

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
          seen.addShare(file.fingerprints(chunk.index), share);
        }
        return seen.size;
      },
      close: () => file.close(),
    };
  },
};

class FingerprintSet {
  size = 0;
  /** Two words a slot. */
  private readonly slots: Int32Array;

  /** Fingerprints are uniform, so a share is never far above its expected size. */
  constructor(expected: number) {
    this.slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(1.5 * expected + 1024)));
  }

  addShare(fingerprints: Int32Array, share: Share): void {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let word = 0; word < fingerprints.length; word += 2) {
      const low = fingerprints[word];
      // Zero marks an empty slot.
      const high = fingerprints[word + 1] || 1;
      if (shareIndex(high, share.of) !== share.index) continue;
      let slot = (low << 1) & mask;
      while (slots[slot + 1] !== 0 && (slots[slot] !== low || slots[slot + 1] !== high))
        slot = (slot + 2) & mask;
      if (slots[slot + 1] !== 0) continue;
      slots[slot] = low;
      slots[slot + 1] = high;
      this.size++;
    }
  }
}
