import { sharedCopy } from '../common/arrays.ts';

export const NO_LEVEL = -1;

/** One column of a sample, in the form that every measure of association works on in linear time. */
export interface Variable {
  /** For each row, the position of its value among the distinct ones, or `NO_LEVEL`. */
  levels: Int32Array;
  /** The distinct values, ascending. Those of a category mean nothing. */
  values: Float64Array;
  isQuantity: boolean;
  /** The rows that have a level, in the order of their levels. */
  order: Int32Array;
}

/** NaN stands for no value. */
export function toVariable(numbers: Float64Array, isQuantity: boolean): Variable {
  const order = Int32Array.from(numbers.keys())
    .filter((row) => !Number.isNaN(numbers[row]))
    .sort((left, right) => numbers[left] - numbers[right]);
  const levels = new Int32Array(numbers.length).fill(NO_LEVEL);
  const values: number[] = [];
  for (const row of order) {
    if (numbers[row] !== values.at(-1)) values.push(numbers[row]);
    levels[row] = values.length - 1;
  }
  return {
    levels: sharedCopy(levels),
    values: sharedCopy(Float64Array.from(values)),
    isQuantity,
    order: sharedCopy(order),
  };
}
