/**
 * Turns a flat JSON object into a row of cells, if its keys are known and its values are plain: text
 * without escapes, decimal numbers, true, false and null. Anything else is for a full JSON parser.
 */
import { cellAt } from './cell';
import { cells, cellsPerColumn, width } from './scan';

const QUOTE: u8 = 0x22;
const BACKSLASH: u8 = 0x5c;
const SPACE: u8 = 0x20;
const ZERO: u8 = 0x30;
const POINT: u8 = 0x2e;
const MINUS: u8 = 0x2d;
/** As little-endian words. */
const NULL: u32 = 0x6c6c756e;
const TRUE: u32 = 0x65757274;
const FALS: u32 = 0x736c6166;
/** A double holds so many digits, so that a number of this length has just one spelling. */
const LONGEST_NUMBER = 15;
const NOT_PLAIN = -1;
/** No cell is this, and an empty value is zero. */
const UNSET: u64 = 0xff;

/** Three words for each known key: the address and length of its JSON text, and its column or -1. */
let keys: StaticArray<i32> = changetype<StaticArray<i32>>(0);
let keyCount = 0;
let position: usize = 0;
let cell: u64 = 0;

export function setUpKeys(keyMemory: StaticArray<i32>, count: i32): void {
  keys = keyMemory;
  keyCount = count;
}

function takeByte(wanted: u8): bool {
  while (load<u8>(position) === SPACE) position++;
  if (load<u8>(position) !== wanted) return false;
  position++;
  while (load<u8>(position) === SPACE) position++;
  return true;
}

function isKeyHere(key: i32): bool {
  const text = usize(keys[3 * key]);
  const length = keys[3 * key + 1];
  for (let at = 0; at < length; at += 16) {
    const differing = i8x16.bitmask(i8x16.ne(v128.load(text + at), v128.load(position + at)));
    if (ctz(differing) < length - at && differing !== 0) return false;
  }
  return true;
}

/** Keys mostly come in one order, so the search starts after the last one. */
function takeKey(first: i32): i32 {
  for (let tried = 0, key = first; tried < keyCount; tried++, key++) {
    if (key === keyCount) key = 0;
    if (!isKeyHere(key)) continue;
    position += keys[3 * key + 1];
    return key;
  }
  return NOT_PLAIN;
}

function takeText(): bool {
  const start = ++position;
  let special = 0;
  while (special === 0) {
    const bytes = v128.load(position);
    const marks = v128.or(i8x16.eq(bytes, i8x16.splat(QUOTE)), i8x16.eq(bytes, i8x16.splat(BACKSLASH)));
    special = i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, i8x16.splat(SPACE))));
    position += special === 0 ? 16 : ctz(special);
  }
  cell = cellAt(start, i32(position - start));
  return load<u8>(position++) === QUOTE;
}

function takeDigits(): i32 {
  const start = position;
  while (u8(load<u8>(position) - ZERO) < 10) position++;
  return i32(position - start);
}

/** Spelled as JavaScript would spell its value: without zeros at the end of a fraction. */
function takeNumber(): bool {
  const start = position;
  if (load<u8>(position) === MINUS) position++;
  const digitsStart = position;
  const digits = takeDigits();
  const startsWithZero = load<u8>(digitsStart) === ZERO;
  if (digits === 0 || (digits > 1 && startsWithZero)) return false;
  let end = position;
  if (load<u8>(position) === POINT) {
    position++;
    if (takeDigits() === 0) return false;
    end = position;
    while (load<u8>(end - 1) === ZERO) end--;
    if (load<u8>(end - 1) === POINT) end--;
  }
  cell = cellAt(start, i32(end - start));
  // Minus zero is spelled 0, and a tiny fraction with an exponent.
  const isZero = startsWithZero && end === digitsStart + 1;
  const mayBeTiny = startsWithZero && !isZero && load<u32>(digitsStart + 2) === 0x30303030;
  return i32(end - start) <= LONGEST_NUMBER && !(isZero && digitsStart > start) && !mayBeTiny;
}

function takeValue(): bool {
  if (load<u8>(position) === QUOTE) return takeText();
  const word = load<u32>(position);
  if (word !== NULL && word !== TRUE && word !== FALS) return takeNumber();
  const length = word === FALS ? 5 : 4;
  cell = word === NULL ? 0 : cellAt(position, length);
  position += length;
  return load<u8>(position - 1) === 0x65 || word === NULL;
}

/**
 * Returns how many of the first `countedColumns` the object had, or -1 if it is not plain. The byte at
 * `end` must be zero, which ends every scan.
 */
export function scanObject(start: usize, end: usize, row: i32, countedColumns: i32): i32 {
  for (let column = 0; column < width; column++) cells[column * cellsPerColumn + row] = UNSET;
  position = start;
  let counted = 0;
  let key = -1;
  if (!takeByte(0x7b)) return NOT_PLAIN;
  do {
    key = takeKey(key + 1);
    if (key === NOT_PLAIN || !takeByte(0x3a) || !takeValue()) return NOT_PLAIN;
    const column = keys[3 * key + 2];
    if (column < 0) continue;
    if (cells[column * cellsPerColumn + row] !== UNSET) return NOT_PLAIN;
    cells[column * cellsPerColumn + row] = cell;
    counted += i32(column < countedColumns);
  } while (takeByte(0x2c));
  if (!takeByte(0x7d) || position !== end) return NOT_PLAIN;

  for (let column = 0; column < width; column++) {
    if (cells[column * cellsPerColumn + row] === UNSET) cells[column * cellsPerColumn + row] = 0;
  }
  return counted;
}
