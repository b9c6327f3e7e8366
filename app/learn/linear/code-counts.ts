import type { Checkpoint } from '../../common/worker-job.ts';
import { rowsFrom } from '../../recipe/feature-matrix.ts';
import type { TrainingSet } from '../learner.ts';
import { type Layout, tableStarts } from './linear-model.ts';

const ROWS_AT_ONCE = 2048;
/** An endless stream stops counting here, well before a count would overflow. */
const MOST_COUNTED = 2 ** 30;

/** For each feature, the rows with each code: those of `data`, added to any counted before. */
export function countCodes(
  { matrix, features }: TrainingSet,
  before: Int32Array[],
  checkpoint?: Checkpoint,
): Int32Array[] {
  const counts = features.map(({ codes }, feature) => {
    const byCode = new Int32Array(codes);
    byCode.set(before[feature] ?? []);
    for (let code = 0; code < codes; code++) if (byCode[code] > MOST_COUNTED) byCode[code] = MOST_COUNTED;
    return byCode;
  });
  const { rows, stride } = matrix;
  for (let first = 0; first < rows;) {
    checkpoint?.();
    const codes = rowsFrom(matrix, first, Math.min(ROWS_AT_ONCE, rows - first));
    counts.forEach((byCode, feature) => {
      for (let at = feature; at < codes.length; at += stride) byCode[codes[at]]++;
    });
    first += codes.length / stride;
  }
  return counts;
}

/** For each slot, the sum of a power of its value over the rows that select it. Power 0 counts those rows. */
export function sumBySlot(
  { terms, slots, values, slotCount }: Layout,
  counts: Int32Array[],
  power: 0 | 1 | 2,
): Float64Array {
  const sums = new Float64Array(slotCount);
  tableStarts(terms).forEach((start, term) => {
    const byCode = counts[terms[term].feature];
    for (let code = 0; code < byCode.length; code++) {
      if (byCode[code] === 0) continue;
      const value = values[start + code];
      sums[slots[start + code]] += byCode[code] * (power > 0 ? value : 1) * (power > 1 ? value : 1);
    }
  });
  return sums;
}
