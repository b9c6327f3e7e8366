/**
 * The histograms of boosting. A cell is a gradient and a hessian, which one instruction adds together.
 * The bins of a tree's rows come in groups of four columns, with a word for each row.
 */
const CELL_BYTES = 16;

type Column = StaticArray<u16>;
type Words = StaticArray<u32>;
type Rows = StaticArray<i32>;

/** Makes a group of four columns' bins, for the picked rows. */
export function gatherBins(
  first: Column,
  second: Column,
  third: Column,
  fourth: Column,
  picked: Rows,
  rows: i32,
  group: Words,
): void {
  for (let row = 0; row < rows; row++) {
    const place = picked[row];
    const low = u32(first[place]) | (u32(second[place]) << 8);
    group[row] = low | (u32(third[place]) << 16) | (u32(fourth[place]) << 24);
  }
}

/** Lists all the rows in `order`, and adds up their slopes in the cell `sums`. */
export function startRoot(slopes: usize, rows: i32, order: Rows, sums: usize): void {
  let total = f64x2.splat(0);
  for (let row = 0; row < rows; row++) {
    order[row] = row;
    total = f64x2.add(total, v128.load(slopes + CELL_BYTES * row));
  }
  v128.store(sums, total);
}

function add(cells: usize, bin: u8, slope: v128): void {
  const cell = cells + CELL_BYTES * i32(bin);
  v128.store(cell, f64x2.add(v128.load(cell), slope));
}

/**
 * Adds the rows listed in `order` to a group's cells, which stay in the nearest cache while they go by.
 * `starts` has the first byte of each column's cells. Only the last group can have under four columns.
 */
export function fillHistogram(
  histogram: usize,
  starts: StaticArray<usize>,
  group: Words,
  columns: i32,
  slopes: usize,
  order: Rows,
  rows: i32,
): void {
  const first = histogram + starts[0];
  const second = histogram + starts[1];
  const third = histogram + starts[2];
  const fourth = histogram + starts[3];
  for (let index = 0; index < rows; index++) {
    const row = order[index];
    const slope = v128.load(slopes + CELL_BYTES * row);
    const four = group[row];
    add(first, u8(four), slope);
    if (columns > 1) add(second, u8(four >> 8), slope);
    if (columns > 2) add(third, u8(four >> 16), slope);
    if (columns > 3) add(fourth, u8(four >> 24), slope);
  }
}

export function subtractHistogram(whole: usize, part: usize, bytes: usize): void {
  for (let cell: usize = 0; cell < bytes; cell += CELL_BYTES) {
    v128.store(whole + cell, f64x2.sub(v128.load(whole + cell), v128.load(part + cell)));
  }
}

/**
 * Moves the rows that go left to the front of `order`, and returns their number. `bins` is a column's byte
 * in its group's first word. Each row is written to both sides and only one moves on, so nothing branches.
 */
export function partitionRows(
  bins: StaticArray<u8>,
  goesLeft: StaticArray<u8>,
  order: Rows,
  rows: i32,
  rightRows: Rows,
): i32 {
  let left = 0;
  for (let index = 0; index < rows; index++) {
    const row = order[index];
    const isLeft = i32(goesLeft[bins[4 * row]]);
    order[left] = rightRows[index - left] = row;
    left += isLeft;
  }
  memory.copy(changetype<usize>(order) + 4 * left, changetype<usize>(rightRows), 4 * (rows - left));
  return left;
}
