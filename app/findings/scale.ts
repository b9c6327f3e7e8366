import { sum } from '../common/arrays.ts';
import { COPY_ROUNDING } from './thresholds.ts';

/** What it takes to compare a column of numbers with the same in another unit. */
export interface Scale {
  mean: number;
  deviation: number;
  /** The worth of the last digit, in standard deviations. */
  rounding: number;
}

/** Past so many decimals, a double's own error is the larger. */
const MOST_DECIMALS = 9;

/** Quantity N, or NaN, is in `counts[N]` rows. Null if they do not vary, or are too coarse to compare. */
export function scaleOf(quantities: number[], counts: number[]): Scale | null {
  const total = (term: (quantity: number) => number): number =>
    sum(quantities.map((quantity, code) => (Number.isNaN(quantity) ? 0 : term(quantity) * counts[code])));
  const rows = total(() => 1);
  const mean = total((quantity) => quantity) / rows;
  const deviation = Math.sqrt(total((quantity) => (quantity - mean) ** 2) / rows);

  let decimals = 0;
  const hasMore = (quantity: number): boolean =>
    Math.abs(Math.round(quantity * 10 ** decimals) / 10 ** decimals - quantity) > 0;
  while (decimals < MOST_DECIMALS && quantities.some(hasMore)) decimals++;
  const rounding = 10 ** -decimals / deviation;
  return rounding > 0 && rounding <= COPY_ROUNDING ? { mean, deviation, rounding } : null;
}
