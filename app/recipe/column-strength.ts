/**
 * How well one column alone predicts the target. Each row is held out in turn, with its duplicates,
 * and gets the most frequent class among the other rows with its value. If there are none, a number
 * takes the class of the nearest value, and anything else that of most such rows.
 */
import { positionOfLargest, range } from '../common/arrays.ts';
import type { ColumnSample, RowSample } from '../profile/row-sample.ts';

interface Leaders {
  first: number;
  firstCount: number;
  second: number;
  secondCount: number;
}

/**
 * The share of the majority guess's errors that the column removes: 1 if it makes none, 0 or less if
 * it is no help. `quantities` are the column's values as numbers, or NaN.
 */
export function errorRemoved(
  column: ColumnSample,
  quantities: number[],
  sample: RowSample,
  classes: Uint16Array,
  classCount: number,
): number {
  const classRows = new Int32Array(classCount);
  const copies = new Int32Array(classes.length);
  classes.forEach((actual, row) => {
    classRows[actual]++;
    copies[sample.originals[row]]++;
  });
  const majority = positionOfLargest(classRows);
  const byValue = leadingClasses(column, classes, classCount);
  const nearest = nearestValues(quantities);
  const loneRows = new Int32Array(classCount);
  classes.forEach(
    (actual, row) => (loneRows[actual] += Number(column.counts[column.codes[row]] === copies[row])),
  );
  const loneMajority = positionOfLargest(loneRows);

  let errors = 0;
  let baselineErrors = 0;
  classes.forEach((actual, row) => {
    const heldOut = copies[row];
    // Nothing could predict a class that no other row has.
    if (heldOut === 0 || classRows[actual] === heldOut) return;
    const value = column.codes[row];
    const { first, firstCount, second, secondCount } = byValue[value];
    let guess = first === actual && firstCount - heldOut < secondCount ? second : first;
    if (column.counts[value] === heldOut)
      guess = nearest[value] < 0 ? loneMajority : byValue[nearest[value]].first;
    if (guess !== actual) errors += heldOut;
    if (majority !== actual) baselineErrors += heldOut;
  });
  return baselineErrors === 0 ? 0 : 1 - errors / baselineErrors;
}

function leadingClasses(column: ColumnSample, classes: Uint16Array, classCount: number): Leaders[] {
  const leaders = column.values.map(() => ({ first: -1, firstCount: 0, second: -1, secondCount: 0 }));
  const pairs = Int32Array.from(classes, (actual, row) => column.codes[row] * classCount + actual).sort();
  for (let start = 0, end = 0; start < pairs.length; start = end) {
    while (pairs[end] === pairs[start]) end++;
    const leader = leaders[Math.floor(pairs[start] / classCount)];
    const actual = pairs[start] % classCount;
    const count = end - start;
    if (count > leader.firstCount) {
      leader.second = leader.first;
      leader.secondCount = leader.firstCount;
      leader.first = actual;
      leader.firstCount = count;
    } else if (count > leader.secondCount) {
      leader.second = actual;
      leader.secondCount = count;
    }
  }
  return leaders;
}

/** For each value, the position of the nearest other one, or -1. */
function nearestValues(quantities: number[]): Int32Array {
  const nearest = new Int32Array(quantities.length).fill(-1);
  const ascending = range(quantities.length)
    .filter((value) => !Number.isNaN(quantities[value]))
    .sort((left, right) => quantities[left] - quantities[right]);
  ascending.forEach((value, rank) => {
    const [below, above] = [ascending[rank - 1] ?? -1, ascending[rank + 1] ?? -1];
    const aboveIsNearer =
      below < 0 || quantities[above] - quantities[value] < quantities[value] - quantities[below];
    nearest[value] = aboveIsNearer ? above : below;
  });
  return nearest;
}
