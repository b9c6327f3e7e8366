/**
 * One row that counted as a thousand would throw the weights that it shares with other rows, and shrink their
 * steps for good. So a row of a heavy class is visited several times in a pass, each with a part of its weight.
 */
import type { FeatureMatrix } from '../../recipe/feature-matrix.ts';
import { VISITS } from './tuning.ts';

/** By class. */
export function countVisits(classWeights: number[]): number[] {
  return classWeights.map((weight) => Math.min(VISITS.most, Math.ceil(weight / VISITS.heaviest)));
}

/** Each row as often as it is visited, in order. With no heavy class that is `rows` itself. */
export function listVisits({ classes }: FeatureMatrix, rows: Int32Array, classWeights: number[]): Int32Array {
  const visits = countVisits(classWeights);
  if (visits.every((count) => count === 1)) return rows;
  const listed = new Int32Array(rows.reduce((total, row) => total + visits[classes[row]], 0));
  let end = 0;
  for (const row of rows) {
    for (let left = visits[classes[row]]; left > 0; left--) listed[end++] = row;
  }
  return listed;
}
