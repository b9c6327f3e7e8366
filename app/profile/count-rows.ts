import { FingerprintSet } from '../common/fingerprint-set.ts';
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
        // Fingerprints are uniform, so a share is never far above its expected size.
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
