/**
 * How much larger than usual a stream's steps are. When batch after batch errs towards the same classes,
 * the model lags behind a drift, and the pace rises. When the errors alternate, it falls back to 1.
 */
import { sum } from '../../common/arrays.ts';
import { T } from './tuning.ts';

export interface Pace {
  factor: number;
  /** The summed errors of the last batch, by class. */
  errors: number[];
  /** A running mean of their squared length. */
  usualSquare: number;
}

export const STARTING_PACE: Pace = { factor: 1, errors: [], usualSquare: 0 };

export function nextPace(pace: Pace, errors: number[]): Pace {
  const square = sum(errors.map((error) => error * error));
  const usualSquare = pace.usualSquare + 0.05 * (square - pace.usualSquare);
  const agreement = sum(pace.errors.map((error, label) => error * errors[label])) / usualSquare || 0;
  const factor = pace.factor * Math.exp(T.gain * (Math.max(-3, Math.min(3, agreement)) - T.lean));
  return { factor: Math.max(1, Math.min(T.most, factor)), errors, usualSquare };
}
