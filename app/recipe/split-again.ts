/** Divides the training rows of a split once more, lot by lot. The rows that it held out take no part. */
import { range, sharedArray, sum } from '../common/arrays.ts';
import { inTurns } from '../common/in-turns.ts';
import { NO_CLASS } from './labels.ts';
import { LOTS, NO_LOT } from './lots.ts';
import type { SplitDataset } from './split-dataset.ts';

export type Side = 'train' | 'test' | 'neither';

export interface CountedLots {
  /** `NO_LOT` for a row that takes no part. */
  byRow: Uint16Array;
  /** Rows by class, then by lot. */
  sizes: Int32Array[];
  /** Rows by lot. */
  totals: number[];
  rows: number;
}

export async function countLots(
  { labels }: SplitDataset,
  byRow: Uint16Array,
  signal: AbortSignal,
): Promise<CountedLots> {
  const sizes = labels.names.map(() => new Int32Array(LOTS));
  await inTurns(byRow.length, signal, (start, end) => {
    for (let row = start; row < end; row++)
      if (byRow[row] !== NO_LOT) sizes[labels.classes[row]][byRow[row]]++;
  });
  const totals = range(LOTS).map((lot) => sum(sizes.map((byLot) => byLot[lot])));
  return { byRow, sizes, totals, rows: sum(totals) };
}

/** `sides` is by lot. Classes are numbered anew, so that a learner never meets one without rows. */
export async function splitAgain(
  data: SplitDataset,
  { byRow, sizes, totals }: CountedLots,
  sides: Side[],
  signal: AbortSignal,
): Promise<SplitDataset> {
  const rowsOn = (side: Side, byLot: ArrayLike<number>): number =>
    sides.reduce((rows, lotSide, lot) => rows + (lotSide === side ? byLot[lot] : 0), 0);
  const counts = sizes.map((byLot) => rowsOn('train', byLot));
  const seen = range(sizes.length).filter((label) => counts[label] > 0);
  const unseen = range(sizes.length).filter(
    (label) => counts[label] === 0 && rowsOn('test', sizes[label]) > 0,
  );
  const renumbered = new Uint16Array(sizes.length);
  [...seen, ...unseen].forEach((label, position) => (renumbered[label] = position));

  const classes = sharedArray(Uint16Array, byRow.length).fill(NO_CLASS);
  const isTraining = sharedArray(Uint8Array, byRow.length);
  await inTurns(byRow.length, signal, (start, end) => {
    for (let row = start; row < end; row++) {
      if (byRow[row] === NO_LOT || sides[byRow[row]] === 'neither') continue;
      classes[row] = renumbered[data.labels.classes[row]];
      isTraining[row] = Number(sides[byRow[row]] === 'train');
    }
  });

  const nameOf = (label: number): string => data.labels.names[label];
  const [trainRows, testRows] = [rowsOn('train', totals), rowsOn('test', totals)];
  const earlierRows = data.split.trainRows + data.split.testRows + data.split.setAsideRows;
  return {
    ...data,
    labels: { ...data.labels, names: seen.map(nameOf), classes },
    split: {
      isTraining,
      trainRows,
      testRows,
      setAsideRows: earlierRows - trainRows - testRows,
      classCounts: seen.map((label) => counts[label]),
      unseenLabels: unseen.map(nameOf),
      hasManyRepeats: false,
    },
  };
}
