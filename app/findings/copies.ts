/**
 * One column copies another if they hold the same values, however spelled or in whatever unit, or if each
 * value of either goes with one value of the other. Agreeing where both have their most frequent value proves
 * nothing, and does not count.
 */
import { positionOfLargest, sharedArray } from '../common/arrays.ts';
import { hashText } from '../common/random.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { isMissing } from '../profile/infer-kind.ts';
import type { SampledColumn } from './sampled-column.ts';
import { type Scale, scaleOf } from './scale.ts';
import { COPY_DISAGREEMENT, COPY_MIN_COMPARISONS } from './thresholds.ts';

/** A column's sample, in the form in which it is compared. */
export interface ColumnPattern {
  /** For each row, its quantity, or else a hash of its text. */
  keys: Float64Array;
  /** For each row, the last one before it with the same key, or -1. */
  previous: Int32Array;
  commonestKey: number;
  /** Fractions, dates and times, whose order matters. Whole numbers may be mere codes. */
  isMeasured: boolean;
  scale: Scale | null;
}

export interface Copy {
  /** The position of the pattern that is copied. */
  original: number;
  how: keyof typeof LIKENESSES;
  agreement: number;
}

/** Never a whole number, so that it equals no code. */
function keyOfText(text: string): number {
  return hashText(text.toLowerCase(), 0) + 0.5;
}

export const MISSING_KEY = keyOfText('');

/** `order` has positions in the sample. It is shuffled, or any two columns of a sorted file would keep step. */
export function patternOf({ profile, sample, quantityOf }: SampledColumn, order: Int32Array): ColumnPattern {
  const quantities = sample.values.map(quantityOf);
  const valueKeys = sample.values.map((value, code) => {
    if (isMissing(value, profile.missingWords)) return MISSING_KEY;
    return Number.isNaN(quantities[code]) ? keyOfText(value) : quantities[code];
  });
  const keys = sharedArray(Float64Array, order.length);
  const previous = sharedArray(Int32Array, order.length);
  // Several spellings can have one key, and then share a place in `lastRows`.
  const placeOfKey = new Map(valueKeys.map((key, code) => [key, code]));
  const places = valueKeys.map((key) => placeOfKey.get(key)!);
  const lastRows = new Int32Array(places.length).fill(-1);
  for (let row = 0; row < order.length; row++) {
    const code = sample.codes[order[row]];
    keys[row] = valueKeys[code];
    previous[row] = lastRows[places[code]];
    lastRows[places[code]] = row;
  }
  const isMeasured =
    profile.kind === 'date' ||
    profile.kind === 'time' ||
    quantities.some((quantity) => Math.abs(quantity % 1) > 0);
  const scale = profile.kind === 'number' ? scaleOf(quantities, sample.counts) : null;
  return { keys, previous, commonestKey: valueKeys[positionOfLargest(sample.counts)], isMeasured, scale };
}

/** Whether two columns agree in a row; null if it cannot tell. */
type Comparison = (row: number) => boolean | null;

/** The share of agreement, or 0 if that is too little. Most pairs are given up after a few rows. */
function agreementOf(left: ColumnPattern, right: ColumnPattern, agrees: Comparison): number {
  let [compared, differing] = [0, 0];
  for (let row = 1; row < left.keys.length; row++) {
    const verdict = agrees(row);
    const isCommonest = left.keys[row] === left.commonestKey && right.keys[row] === right.commonestKey;
    if (verdict === null || (verdict && isCommonest)) continue;
    compared++;
    if (!verdict && ++differing > COPY_DISAGREEMENT * compared + COPY_MIN_COMPARISONS) return 0;
  }
  const isCopy = compared >= COPY_MIN_COMPARISONS && differing <= COPY_DISAGREEMENT * compared;
  return isCopy ? 1 - differing / compared : 0;
}

/** Rows that are alike in `from` are alike in `to`. */
function determines(from: ColumnPattern, to: ColumnPattern): Comparison {
  return (row) => (from.previous[row] < 0 ? null : to.keys[row] === to.keys[from.previous[row]]);
}

/** In standard deviations from their means, the two are equal, or opposite, but for rounding. */
function inLine(left: ColumnPattern, right: ColumnPattern, direction: number): Comparison {
  const [from, to] = [left.scale!, right.scale!];
  return (row) => {
    if (left.keys[row] === MISSING_KEY && right.keys[row] === MISSING_KEY) return null;
    const expected = (direction * (left.keys[row] - from.mean)) / from.deviation;
    return Math.abs((right.keys[row] - to.mean) / to.deviation - expected) <= from.rounding + to.rounding;
  };
}

function rescaled(left: ColumnPattern, right: ColumnPattern): number {
  if (!left.scale || !right.scale) return 0;
  return (
    agreementOf(left, right, inLine(left, right, 1)) || agreementOf(left, right, inLine(left, right, -1))
  );
}

function recoded(left: ColumnPattern, right: ColumnPattern): number {
  const share = (agrees: Comparison): number => agreementOf(left, right, agrees);
  const forth = share(determines(left, right));
  const agreement = forth && Math.min(forth, share(determines(right, left)));
  if (agreement === 0 || !(left.isMeasured || right.isMeasured)) return agreement;
  // A latitude goes with one longitude, and is no copy of it. Another unit of the same measure keeps its order.
  const rises = ({ keys }: ColumnPattern, row: number): boolean => keys[row] > keys[row - 1];
  return share((row) => rises(left, row) === rises(right, row)) && agreement;
}

function same(left: ColumnPattern, right: ColumnPattern): number {
  return agreementOf(left, right, (row) => left.keys[row] === right.keys[row]);
}

const LIKENESSES = { same, recoded, rescaled };

function compare(left: ColumnPattern, right: ColumnPattern): Omit<Copy, 'original'> | null {
  for (const how of ['same', 'recoded', 'rescaled'] as const) {
    const agreement = LIKENESSES[how](left, right);
    if (agreement > 0) return { how, agreement };
  }
  return null;
}

/** Finds the first of the patterns before a position that it copies. */
export const findCopyJob: WorkerJob<ColumnPattern[], number, Copy | null> = {
  name: 'find-copy',
  start: (patterns, checkpoint) => ({
    run(position) {
      for (let original = 0; original < position; original++) {
        checkpoint();
        const likeness = compare(patterns[original], patterns[position]);
        if (likeness) return { original, ...likeness };
      }
      return null;
    },
  }),
};
