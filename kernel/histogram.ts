/** The histograms of boosting. A cell is a gradient and a hessian, which one instruction adds together. */
const CELL_BYTES = 16;

/** Copies a column's bins at some places to the start of rows that are `width` apart. */
export function gatherBins(
  column: StaticArray<u16>,
  places: StaticArray<i32>,
  rows: i32,
  bins: StaticArray<u8>,
  width: i32,
): void {
  for (let row = 0; row < rows; row++) bins[row * width] = u8(column[places[row]]);
}

function add(cells: usize, bin: u8, slope: v128): void {
  const cell = cells + CELL_BYTES * i32(bin);
  v128.store(cell, f64x2.add(v128.load(cell), slope));
}

/** Adds the rows listed in `order`. `starts` has the first byte of each input's cells in a histogram. */
export function fillHistogram(
  histogram: usize,
  starts: StaticArray<usize>,
  bins: usize,
  width: i32,
  slopes: usize,
  order: StaticArray<i32>,
  rows: i32,
): void {
  let input = 0;
  // The cells of four inputs stay in the nearest cache while all the rows go by.
  for (; input + 4 <= width; input += 4) {
    const first = histogram + starts[input];
    const second = histogram + starts[input + 1];
    const third = histogram + starts[input + 2];
    const fourth = histogram + starts[input + 3];
    for (let index = 0; index < rows; index++) {
      const slope = v128.load(slopes + CELL_BYTES * order[index]);
      const four = load<u32>(bins + order[index] * width + input);
      add(first, u8(four), slope);
      add(second, u8(four >> 8), slope);
      add(third, u8(four >> 16), slope);
      add(fourth, u8(four >> 24), slope);
    }
  }
  for (; input < width; input++) {
    const cells = histogram + starts[input];
    for (let index = 0; index < rows; index++) {
      const row = order[index];
      add(cells, load<u8>(bins + row * width + input), v128.load(slopes + CELL_BYTES * row));
    }
  }
}

export function subtractHistogram(whole: usize, part: usize, bytes: usize): void {
  for (let cell: usize = 0; cell < bytes; cell += CELL_BYTES) {
    v128.store(whole + cell, f64x2.sub(v128.load(whole + cell), v128.load(part + cell)));
  }
}
