/**
 * From the rows' odds to the rows that a boosted tree grows on, and back from its leaves to the odds.
 * No loop branches on a row, which the processor could not foresee.
 */
type Reals = StaticArray<f64>;
type Sides = StaticArray<u8>;

/** The chance of the class. Odds that have grown to infinity give 1. */
function chanceOf(odds: f64): f64 {
  return 1 - 1 / (1 + odds);
}

/** The scalar `min` and `max` branch. These do not, and give `one` if `other` is NaN. */
function lesser(one: f64, other: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(one), f64x2.splat(other)), 0);
}

function greater(one: f64, other: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(one), f64x2.splat(other)), 0);
}

/** Writes the size of each row's gradient, and returns their sum. `weights` is by side. */
export function sizeGradients(odds: Reals, sides: Sides, weights: Reals, rows: i32, sizes: Reals): f64 {
  let total: f64 = 0;
  for (let row = 0; row < rows; row++) {
    const side = i32(sides[row]);
    const size = weights[side] * abs(inline.always(chanceOf(odds[row])) - f64(side));
    sizes[row] = size;
    total += size;
  }
  return total;
}

/** Adds up the rows' chances of being drawn, and lists a row whenever the sum passes a whole number. */
export function pickRows(sizes: Reals, rows: i32, perSize: f64, phase: f64, picked: StaticArray<i32>): i32 {
  let count = 0;
  let due = phase;
  for (let row = 0; row < rows; row++) {
    due += inline.always(lesser(1, sizes[row] * perSize));
    picked[count] = row;
    count += i32(i32(due) > count);
  }
  return count;
}

/** Writes each picked row's gradient and hessian, weighed up for the rows that were passed over. */
export function findSlopes(
  odds: Reals,
  sides: Sides,
  weights: Reals,
  picked: StaticArray<i32>,
  count: i32,
  perSize: f64,
  slopes: Reals,
): void {
  for (let index = 0; index < count; index++) {
    const row = picked[index];
    const side = i32(sides[row]);
    const chance = inline.always(chanceOf(odds[row]));
    const error = chance - f64(side);
    const weight = inline.always(greater(weights[side], 1 / (abs(error) * perSize)));
    slopes[2 * index] = weight * error;
    slopes[2 * index + 1] = weight * chance * (1 - chance);
  }
}

/** Multiplies each row's odds by its leaf's factor. `leaves` has addresses, and `factors` is by word of the tree. */
export function moveOdds(
  odds: Reals,
  rows: i32,
  leaves: StaticArray<usize>,
  tree: usize,
  factors: Reals,
): void {
  for (let row = 0; row < rows; row++) odds[row] *= factors[i32((leaves[row] - tree) >> 2)];
}
