/** Turns rows of text into cells, laid out column by column. */
import { cellAt } from './cell';

const QUOTE: u8 = 0x22;
const CARRIAGE_RETURN: u8 = 0x0d;
const BYTE_ORDER_MARK_START: u8 = 0xef;
const STEP = 64;

let delimiter: u8 = 0;
let newline: u8 = 0;
export let width = 0;
export let cells: StaticArray<u64> = changetype<StaticArray<u64>>(0);
export let cellsPerColumn = 0;
let position: usize = 0;
let headerLength = -1;
let headerStart: u8 = 0;

export function setUpScan(
  delimiterByte: u8,
  newlineByte: u8,
  columns: i32,
  cellMemory: StaticArray<u64>,
  columnLength: i32,
): void {
  delimiter = delimiterByte;
  newline = newlineByte;
  width = columns;
  cells = cellMemory;
  cellsPerColumn = columnLength;
}

/** The length in bytes and the first byte of the header line, which a file may repeat. */
export function setUpHeader(length: i32, firstByte: u8): void {
  headerLength = length;
  headerStart = firstByte;
}

/** Whether the line at `position` has only separators, or might be the header again. */
function mayBeNoRow(length: i32): bool {
  const first = load<u8>(position);
  return (
    length < width || first === BYTE_ORDER_MARK_START || (length === headerLength && first === headerStart)
  );
}

/** Where the last scan stopped: always at the start of a row. */
export function scanPosition(): usize {
  return position;
}

/** A bit for each delimiter, newline and quote among sixteen bytes. */
function specialBytes(address: usize): u64 {
  const bytes = v128.load(address);
  const ends = v128.or(i8x16.eq(bytes, i8x16.splat(delimiter)), i8x16.eq(bytes, i8x16.splat(newline)));
  return u64(i8x16.bitmask(v128.or(ends, i8x16.eq(bytes, i8x16.splat(QUOTE)))));
}

/**
 * Reads rows from `start` into the cells from `row`, and returns the next free row. It stops at `end`,
 * at `rowLimit`, and before any row that has a quote, has the wrong width or may be no row: those are
 * for the full scanner.
 */
export function scanPlainRows(start: usize, end: usize, row: i32, rowLimit: i32): i32 {
  const lastColumn = width - 1;
  let fieldStart = start;
  let column = 0;
  position = start;
  for (let base = start; base < end; base += STEP) {
    let special = specialBytes(base) | (specialBytes(base + 16) << 16);
    special |= (specialBytes(base + 32) << 32) | (specialBytes(base + 48) << 48);
    for (; special !== 0; special &= special - 1) {
      const fieldEnd = base + usize(ctz(special));
      let length = i32(fieldEnd - fieldStart);
      if (column < lastColumn) {
        if (load<u8>(fieldEnd) !== delimiter) return row;
        cells[column++ * cellsPerColumn + row] = cellAt(fieldStart, length);
      } else {
        if (length > 0 && load<u8>(fieldEnd - 1) === CARRIAGE_RETURN) length--;
        if (load<u8>(fieldEnd) !== newline || mayBeNoRow(i32(fieldStart - position) + length)) return row;
        cells[column * cellsPerColumn + row++] = cellAt(fieldStart, length);
        column = 0;
        position = fieldEnd + 1;
        if (row === rowLimit || position === end) return row;
      }
      fieldStart = fieldEnd + 1;
    }
  }
  return row;
}

/** Stores a row that the full scanner read. `bounds` has the start and end of each field in `text`. */
export function storeRow(text: usize, bounds: StaticArray<i32>, row: i32): void {
  for (let column = 0; column < width; column++) {
    const start = bounds[2 * column];
    cells[column * cellsPerColumn + row] = cellAt(text + start, bounds[2 * column + 1] - start);
  }
}
