/** Holds out a share of the rows for testing. Whole lots are held out, so duplicates always fall on one side. */
import { range, sharedArray, sum } from '../common/arrays.ts';
import { inTurns } from '../common/in-turns.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { type Labels, NO_CLASS } from './labels.ts';
import { drawLots, LOTS } from './lots.ts';
import { MANY_REPEATS, MAX_TEST_ROWS, TEST_SHARE } from './thresholds.ts';

export interface Split {
  /** For each row, 1 if it is for training. Any other row with a class is for testing. */
  isTraining: Uint8Array;
  trainRows: number;
  testRows: number;
  /** Labelled rows on neither side: those without a time, and in a fold those that take no part in it. */
  setAsideRows: number;
  /** Training rows by class. None is 0. */
  classCounts: number[];
  /** Labels that only test rows have. Their classes follow those of `Labels.names`. */
  unseenLabels: string[];
  /** Many rows are alike but for the label, and none was held out without all its likes. */
  hasManyRepeats: boolean;
}

export async function splitRows(
  file: DatasetFile,
  target: number,
  labels: Labels,
  options: { holdOut: boolean; seed: number },
  signal: AbortSignal,
): Promise<Split> {
  const { classes } = labels;
  const { byRow: lots, repeatedShare } = options.holdOut
    ? await drawLots(file, target, (row) => classes[row] !== NO_CLASS, options.seed, signal)
    : { byRow: new Uint16Array(file.rows), repeatedShare: 0 };
  const sizes = labels.names.map(() => new Int32Array(LOTS));
  await inTurns(file.rows, signal, (start, end) => {
    for (let row = start; row < end; row++) if (classes[row] !== NO_CLASS) sizes[classes[row]][lots[row]]++;
  });

  const rows = sum(sizes.map(sum));
  const share = options.holdOut ? testShare(rows) : 0;
  const hasManyRepeats = repeatedShare >= MANY_REPEATS;
  const trainingLots = hasManyRepeats ? chooseForAllClasses(sizes, share) : chooseByClass(sizes, share);

  const isTraining = sharedArray(Uint8Array, file.rows);
  await inTurns(file.rows, signal, (start, end) => {
    for (let row = start; row < end; row++) {
      if (classes[row] !== NO_CLASS) isTraining[row] = trainingLots[classes[row]][lots[row]];
    }
  });
  const classCounts = sizes.map((byLot, label) => rowsIn(byLot, trainingLots[label]));
  const trainRows = sum(classCounts);
  const testRows = rows - trainRows;
  return { isTraining, trainRows, testRows, setAsideRows: 0, classCounts, unseenLabels: [], hasManyRepeats };
}

export function testShare(rows: number): number {
  return Math.min(TEST_SHARE, MAX_TEST_ROWS / rows);
}

function rowsIn(sizes: Int32Array, chosen: Uint8Array): number {
  return sizes.reduce((rows, size, lot) => rows + size * chosen[lot], 0);
}

/** Holds out about `wanted` rows in up to `mostLots`, and never more than half. The lots left for training are 1. */
export function chooseLots(sizes: Int32Array, wanted: number, mostLots: number = LOTS): Uint8Array {
  const rows = sum(sizes);
  const isTraining = new Uint8Array(LOTS).fill(1);
  let held = 0;
  let heldLots = 0;
  sizes.forEach((size, lot) => {
    if (heldLots >= mostLots || held + size / 2 > wanted || (held + size) * 2 > rows) return;
    isTraining[lot] = 0;
    held += size;
    heldLots += Number(size > 0);
  });
  return isTraining;
}

/** What one class cannot give is asked of the next, so that many small classes still give their share. */
function chooseByClass(sizes: Int32Array[], share: number): Uint8Array[] {
  let owed = 0;
  return sizes.map((byLot) => {
    const wanted = share * sum(byLot) + Math.max(-1, Math.min(1, owed));
    const isTraining = chooseLots(byLot, wanted);
    owed = wanted - (sum(byLot) - rowsIn(byLot, isTraining));
    return isTraining;
  });
}

/** With large lots, choosing by class would part rows that differ only in their label. */
function chooseForAllClasses(sizes: Int32Array[], share: number): Uint8Array[] {
  const totals = Int32Array.from(range(LOTS), (lot) => sum(sizes.map((byLot) => byLot[lot])));
  // Where one combination fills the table, a fifth of the rows could be all the others.
  const filledLots = totals.filter((rows) => rows > 0).length;
  const mostLots = Math.min(Math.floor(filledLots / 2), filledLots - 2);
  const isTraining = chooseLots(totals, share * sum(totals), mostLots);
  // Every class needs a row to learn from.
  for (const byLot of sizes)
    if (rowsIn(byLot, isTraining) === 0) isTraining[byLot.findIndex((size) => size > 0)] = 1;
  return sizes.map(() => isTraining);
}

/** The rows that are at the ascending `positions` among those that are 1 in `chosen`. */
export function chosenRowsAt(chosen: Uint8Array, positions: Int32Array): Int32Array {
  const rows = sharedArray(Int32Array, positions.length);
  for (let row = 0, position = 0, next = 0; next < positions.length; row++) {
    if (chosen[row] === 1 && positions[next] === position++) rows[next++] = row;
  }
  return rows;
}
