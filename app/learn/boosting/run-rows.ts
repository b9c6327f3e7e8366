import type { Random } from '../../common/random.ts';
import type { TrainingSet } from '../learner.ts';
import {
  LEAST_CHECK_ROWS,
  LEAST_OTHERS,
  MOST_CELLS,
  MOST_ROWS,
  OTHERS_PER_CLASS_ROW,
  ROWS_PER_CHECK_ROW,
} from './tuning.ts';

/** The training rows of one run. */
export interface RunRows {
  /** First those that trees grow on, then the check rows, which decide when to stop. */
  rows: Int32Array;
  growing: number;
  /** For each row, 1 if it is in the class. */
  sides: Uint8Array;
  /** By side, how many rows of the table one of these stands for. */
  weights: Float64Array;
}

export function mostRunRows(rows: number, inputs: number): number {
  return Math.min(rows, MOST_ROWS, Math.ceil(MOST_CELLS / inputs));
}

/** Draws up to `capacity` rows, evenly from each side. */
export function drawRunRows(
  { matrix, classCounts }: TrainingSet,
  label: number,
  capacity: number,
  random: Random,
): RunRows {
  const all = [matrix.rows - classCounts[label], classCounts[label]];
  const fairShare = (side: number): number =>
    Math.min(all[side], Math.max(capacity >> 1, capacity - all[1 - side]));
  const wanted = [
    Math.min(fairShare(0), Math.max(LEAST_OTHERS, OTHERS_PER_CLASS_ROW * all[1])),
    fairShare(1),
  ];
  const isChecked = Math.min(...wanted) >= LEAST_CHECK_ROWS * ROWS_PER_CHECK_ROW;
  const checks = wanted.map((count) => (isChecked ? Math.floor(count / ROWS_PER_CHECK_ROW) : 0));

  const rows = new Int32Array(wanted[0] + wanted[1]);
  const growing = rows.length - checks[0] - checks[1];
  const weights = Float64Array.from(all, (count, side) => count / Math.max(1, wanted[side]));
  // Selection sampling: the three lists count down, and each row is taken with the chance that is left.
  for (let row = 0, nextGrowing = 0, nextCheck = growing; row < matrix.rows; row++) {
    const side = Number(matrix.classes[row] === label);
    const lot = random.below(all[side]--);
    if (lot >= wanted[side]) continue;
    wanted[side]--;
    if (lot < checks[side]) {
      checks[side]--;
      rows[nextCheck++] = row;
    } else rows[nextGrowing++] = row;
  }
  const sides = new Uint8Array(rows.length).map((_, index) => Number(matrix.classes[rows[index]] === label));
  return { rows, growing, sides, weights };
}
