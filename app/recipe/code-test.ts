/**
 * Tells codes (a manager's number) from amounts (an age). Neighbouring amounts have much the same mix
 * of classes and neighbouring codes do not, which a chi-square test over all neighbours shows.
 */
import { range } from '../common/arrays.ts';
import type { ColumnSample, RowSample } from '../profile/row-sample.ts';
import { CODE_EVIDENCE, CODE_MIN_DISTINCT } from './thresholds.ts';

interface ClassMix {
  rows: number;
  byClass: Map<number, number>;
}

export function actAsCodes(
  column: ColumnSample,
  quantities: number[],
  sample: RowSample,
  classes: Uint16Array,
): boolean {
  const numbers = range(quantities.length).filter((value) => !Number.isNaN(quantities[value]));
  if (numbers.length < CODE_MIN_DISTINCT || !numbers.every((value) => Number.isInteger(quantities[value])))
    return false;

  const mixes = quantities.map((): ClassMix => ({ rows: 0, byClass: new Map() }));
  classes.forEach((actual, row) => {
    if (sample.originals[row] !== row) return;
    const mix = mixes[column.codes[row]];
    mix.rows++;
    mix.byClass.set(actual, (mix.byClass.get(actual) ?? 0) + 1);
  });

  numbers.sort((left, right) => quantities[left] - quantities[right]);
  let excess = 0;
  let variance = 0;
  for (let rank = 1; rank < numbers.length; rank++) {
    const [left, right] = [mixes[numbers[rank - 1]], mixes[numbers[rank]]];
    const rows = left.rows + right.rows;
    const pairClasses = new Set([...left.byClass.keys(), ...right.byClass.keys()]);
    // With no class twice, every way to deal the rows looks alike.
    if (pairClasses.size === rows) continue;
    const freedom = pairClasses.size - 1;
    excess += chiSquare(left, right, pairClasses) - (freedom * rows) / (rows - 1);
    variance += 2 * freedom * (1 - pairClasses.size / rows);
  }
  return excess > CODE_EVIDENCE * Math.sqrt(variance);
}

function chiSquare(left: ClassMix, right: ClassMix, classes: Set<number>): number {
  let total = 0;
  for (const actual of classes) {
    const [inLeft, inRight] = [left.byClass.get(actual) ?? 0, right.byClass.get(actual) ?? 0];
    total += (inLeft * right.rows - inRight * left.rows) ** 2 / (inLeft + inRight);
  }
  return total / (left.rows * right.rows);
}
