/** Pearson's test of whether a column and the class are independent. */
import { range, sum } from '../../common/arrays.ts';
import { LEAST_GROUP_ROWS, NUMBER_BINS } from './thresholds.ts';
import type { ChiSquare } from './types.ts';

/** Rows in groups that are numbered from 0, none of them empty. */
export interface Groups {
  byRow: Int32Array;
  sizes: number[];
}

/** Rows with the same key are a group, and all the small groups together are one. */
export function groupRows(keys: Int32Array): Groups {
  const counts = new Map<number, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  const numbers = new Map<number | 'pool', number>();
  const sizes: number[] = [];
  const byRow = Int32Array.from(keys, (key) => {
    const name = counts.get(key)! < LEAST_GROUP_ROWS ? 'pool' : key;
    if (!numbers.has(name)) numbers.set(name, sizes.push(0) - 1);
    const group = numbers.get(name)!;
    sizes[group]++;
    return group;
  });
  return { byRow, sizes };
}

/** By value, the bin that its middle row falls in, or -1 for NaN. Value N is in `counts[N]` rows. */
export function binNumbers(values: number[], counts: number[]): number[] {
  const rowsOf = new Map<number, number>();
  for (const index of range(values.length).filter((index) => !Number.isNaN(values[index])))
    rowsOf.set(values[index], (rowsOf.get(values[index]) ?? 0) + counts[index]);
  const rows = sum(rowsOf.values());
  const bins = new Map<number, number>();
  let below = 0;
  for (const value of Float64Array.from(rowsOf.keys()).sort()) {
    const own = rowsOf.get(value)!;
    const middle = Math.floor((NUMBER_BINS * (below + own / 2)) / rows);
    bins.set(value, rowsOf.size <= NUMBER_BINS ? bins.size : middle);
    below += own;
  }
  return values.map((value) => bins.get(value) ?? -1);
}

/** Barndorff-Nielsen's r*, which stays accurate far into the tail. */
function asDeviations(chiSquare: number, freedom: number): number {
  const ratio = Math.max(chiSquare / freedom, Number.EPSILON);
  if (Math.abs(ratio - 1) < 1e-4) return Math.sqrt(2 / freedom) / 3;
  const root = Math.sign(ratio - 1) * Math.sqrt(freedom * (ratio - 1 - Math.log(ratio)));
  return root + Math.log(((ratio - 1) * Math.sqrt(freedom / 2)) / root) / root;
}

export function testIndependence(column: Groups, classes: Groups): ChiSquare {
  const degreesOfFreedom = (column.sizes.length - 1) * (classes.sizes.length - 1);
  if (degreesOfFreedom === 0) return { chiSquare: 0, degreesOfFreedom, deviations: 0 };
  // Only the cells that have rows are counted, so nothing takes levels × classes.
  const width = classes.sizes.length;
  const cells = new Map<number, number>();
  column.byRow.forEach((group, row) => {
    const cell = group * width + classes.byRow[row];
    cells.set(cell, (cells.get(cell) ?? 0) + 1);
  });
  let total = 0;
  for (const [cell, rows] of cells)
    total += rows ** 2 / (column.sizes[Math.floor(cell / width)] * classes.sizes[cell % width]);
  const chiSquare = Math.max(0, column.byRow.length * (total - 1));
  return { chiSquare, degreesOfFreedom, deviations: asDeviations(chiSquare, degreesOfFreedom) };
}
