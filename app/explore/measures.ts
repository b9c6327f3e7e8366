/**
 * How strongly two columns go together, over the rows that have a value in both. The two measures for
 * categories are corrected for bias: uncorrected, a column of many levels seems to explain everything.
 */
import { LEAST_PAIRED_ROWS } from './thresholds.ts';
import type { Association } from './types.ts';
import { NO_LEVEL, type Variable } from './variable.ts';

/** A variable's levels in the paired rows. */
interface Margin {
  levels: Int32Array;
  values: Float64Array;
  /** Rows by level. */
  counts: Int32Array;
  /** Levels that have rows. */
  size: number;
}

function marginOf({ levels: all, values }: Variable, rows: Int32Array): Margin {
  const levels = new Int32Array(rows.length);
  const counts = new Int32Array(values.length);
  let size = 0;
  for (let index = 0; index < rows.length; index++) {
    levels[index] = all[rows[index]];
    if (counts[levels[index]]++ === 0) size++;
  }
  return { levels, values, counts, size };
}

/** By level, scaled so that over the rows the mean is 0 and the squares add up to 1. */
function standardise({ counts, levels }: Margin, values: Float64Array): Float64Array {
  const mean = values.reduce((total, value, level) => total + value * counts[level], 0) / levels.length;
  const squares = values.reduce((total, value, level) => total + (value - mean) ** 2 * counts[level], 0);
  const length = Number.isFinite(squares) ? Math.sqrt(squares) : NaN;
  return values.map((value) => (value - mean) / length);
}

type Scores = (margin: Margin) => Float64Array;

const valuesOf: Scores = ({ values }) => values;

/** Ties share their mean rank. */
function ranksOf({ counts }: Margin): Float64Array {
  let below = 0;
  return Float64Array.from(counts, (count) => (below += count) - count / 2);
}

function correlation(x: Margin, y: Margin, scores: Scores): number {
  const [xs, ys] = [standardise(x, scores(x)), standardise(y, scores(y))];
  let total = 0;
  for (let row = 0; row < x.levels.length; row++) total += xs[x.levels[row]] * ys[y.levels[row]];
  return Math.max(-1, Math.min(1, total));
}

/** Kelley's epsilon: the root of the share of variance that the category explains beyond chance. */
function correlationRatio(category: Margin, quantity: Margin, scores: Scores): number {
  const rows = category.levels.length;
  const standard = standardise(quantity, scores(quantity));
  const sums = new Float64Array(category.counts.length);
  for (let row = 0; row < rows; row++) sums[category.levels[row]] += standard[quantity.levels[row]];
  const explained = sums.reduce((total, sum, level) => total + sum ** 2 / (category.counts[level] || 1), 0);
  return rootOfShare(1 - ((1 - explained) * (rows - 1)) / (rows - category.size));
}

/** With Bergsma's correction. The rows are in the order of `x`, so the table is counted a line at a time. */
function cramersV(x: Margin, y: Margin): number {
  const rows = x.levels.length;
  const line = new Int32Array(y.counts.length);
  let phiSquared = -1;
  for (let start = 0; start < rows; start += x.counts[x.levels[start]]) {
    const end = start + x.counts[x.levels[start]];
    for (let row = start; row < end; row++) line[y.levels[row]]++;
    for (let row = start; row < end; row++) {
      const level = y.levels[row];
      phiSquared += line[level] ** 2 / ((end - start) * y.counts[level]);
      line[level] = 0;
    }
  }
  const freedom = ({ size }: Margin): number => size - 1 - (size - 1) ** 2 / (rows - 1);
  const byChance = ((x.size - 1) * (y.size - 1)) / (rows - 1);
  return rootOfShare((phiSquared - byChance) / Math.min(freedom(x), freedom(y)));
}

function rootOfShare(share: number): number {
  return Math.sqrt(Math.max(0, Math.min(1, share)));
}

/** If only one of the two is a category, it comes first. */
function measure(first: Variable, second: Variable): Association | null {
  const paired = first.order.filter((row) => second.levels[row] !== NO_LEVEL);
  const rows = paired.length;
  const [x, y] = [marginOf(first, paired), marginOf(second, paired)];
  if (rows < LEAST_PAIRED_ROWS || x.size < 2 || y.size < 2) return null;
  // A category that never repeats cannot be told from chance.
  if ((!first.isQuantity && x.size === rows) || (!second.isQuantity && y.size === rows)) return null;
  if (!second.isQuantity) {
    const value = cramersV(x, y);
    return { measure: 'cramers-v', value, ranked: value, rows };
  }
  const compute = first.isQuantity ? correlation : correlationRatio;
  return {
    measure: first.isQuantity ? 'correlation' : 'correlation-ratio',
    value: compute(x, y, valuesOf),
    ranked: compute(x, y, ranksOf),
    rows,
  };
}

export function associate(left: Variable, right: Variable): Association | null {
  const association = left.isQuantity ? measure(right, left) : measure(left, right);
  // Numbers near the limits of a double overflow when squared.
  return association && Number.isFinite(association.value) ? association : null;
}
