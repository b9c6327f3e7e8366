import type { TrainingSet } from '../learn/learner.ts';
import { gatherRows } from '../recipe/feature-matrix.ts';
import type { TrainingProfile } from './model.ts';

export function profileTrainingRows(
  { matrix, features, classCounts }: TrainingSet,
  rows: Int32Array,
): TrainingProfile {
  const counts = features.map(({ codes }) => new Int32Array(codes));
  const batchRows = 1024;
  const codes = new Uint16Array(batchRows * matrix.stride);
  for (let start = 0; start < rows.length; start += batchRows) {
    const batch = rows.subarray(start, start + batchRows);
    gatherRows(matrix, batch, codes);
    counts.forEach((byCode, feature) => {
      for (let row = 0; row < batch.length; row++) byCode[codes[row * matrix.stride + feature]]++;
    });
  }
  return { classCounts, rows: rows.length, featureCounts: counts.map((byCode) => Array.from(byCode)) };
}
