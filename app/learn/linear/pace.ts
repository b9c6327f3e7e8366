/**
 * How much larger than usual a stream's steps are. When batch after batch errs in the same direction,
 * the model lags behind a drift, and the pace rises. When the errors alternate, it falls back to 1.
 */
import { sum } from '../../common/arrays.ts';
import { PACE, REMEMBERED_ROWS } from './tuning.ts';

export interface Pace {
  factor: number;
  /** A sketch of the last batch's gradient. */
  errors: number[];
  /** A running mean of their squared length. */
  usualSquare: number;
}

export const STARTING_PACE: Pace = { factor: 1, errors: [], usualSquare: 0 };

export function nextPace(pace: Pace, errors: number[]): Pace {
  const square = sum(errors.map((error) => error * error));
  const usualSquare = pace.usualSquare + PACE.newestShare * (square - pace.usualSquare);
  const agreement = sum(pace.errors.map((error, index) => error * errors[index])) / usualSquare || 0;
  const bounded = Math.max(-PACE.mostAgreement, Math.min(PACE.mostAgreement, agreement));
  const factor = pace.factor * Math.exp(PACE.gain * (bounded - PACE.chance));
  return { factor: Math.max(1, Math.min(PACE.most, factor)), errors, usualSquare };
}

export function squaresKeptAt({ factor }: Pace): number {
  return 1 - factor ** PACE.forgetting / REMEMBERED_ROWS;
}
