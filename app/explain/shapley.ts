/**
 * Shapley values, estimated by sampling (Štrumbelj and Kononenko), which needs nothing of a learner but its scorer.
 *
 * Start from a background row, and give it the real row's columns one at a time, in a random order. A column is
 * credited with the change in probability when it arrives, averaged over many backgrounds and orders.
 */
import { range } from '../common/arrays.ts';
import type { Random } from '../common/random.ts';

export interface Attribution {
  /** The mean outcome of the background rows. */
  start: number;
  /** By column. */
  contributions: number[];
}

/** `columns` lists the features of each. `score` gives the outcome of each of so many encoded rows. */
export function attribute(
  row: Uint16Array,
  backgrounds: Uint16Array,
  columns: number[][],
  score: (codes: Uint16Array, rows: number) => Float64Array,
  random: Random,
): Attribution {
  const stride = row.length;
  const orders = backgrounds.length / stride;
  const order = Int32Array.from(range(columns.length));
  const walk = new Uint16Array((columns.length + 1) * stride);
  const result = { start: 0, contributions: columns.map(() => 0) };
  for (let background = 0; background < orders; background++) {
    random.shuffle(order);
    walk.set(backgrounds.subarray(background * stride, (background + 1) * stride));
    order.forEach((column, step) => {
      const next = (step + 1) * stride;
      walk.copyWithin(next, step * stride, next);
      for (const feature of columns[column]) walk[next + feature] = row[feature];
    });
    const outcomes = score(walk, columns.length + 1);
    result.start += outcomes[0] / orders;
    order.forEach((column, step) => {
      result.contributions[column] += (outcomes[step + 1] - outcomes[step]) / orders;
    });
  }
  return result;
}
