/**
 * A hash table that gives each distinct value a code, from 0 as values first come, and counts it.
 * Long values with equal keys are compared byte by byte as well, so the counts are exact.
 */
import { cellAt, isLong, keyOf, lengthOf, LONG, ODD, scramble } from './cell';

const EMPTY = -1;
const FIRST_SLOT_BITS = 8;
/** A table with many empty slots seldom probes twice, until it outgrows the cache. */
const SPARSE_SLOT_BITS = 18;
const SPACE: u8 = 0x20;
const TAB: u8 = 0x09;

export let keys: StaticArray<u64> = changetype<StaticArray<u64>>(0);
let counts: StaticArray<i32> = changetype<StaticArray<i32>>(0);
let offsets: StaticArray<i32> = changetype<StaticArray<i32>>(0);
let slots: StaticArray<i32> = changetype<StaticArray<i32>>(0);
let text: usize = 0;
let slotBits = 0;
let size = 0;

/**
 * WebAssembly cannot prefetch. Reading the memory of the next values in a loop without branches does as
 * well: the processor waits for it all at once. What is read goes here, so that the loop is kept.
 */
export let warmed = 0;
const WARM_VALUES = 128;

export function setUpTable(
  keyMemory: StaticArray<u64>,
  countMemory: StaticArray<i32>,
  offsetMemory: StaticArray<i32>,
  slotMemory: StaticArray<i32>,
  textMemory: usize,
): void {
  keys = keyMemory;
  counts = countMemory;
  offsets = offsetMemory;
  slots = slotMemory;
  text = textMemory;
}

export function tableSize(): i32 {
  return size;
}

/** Empties the table, and readies it for about `expected` values. */
export function clearTable(expected: i32): void {
  size = 0;
  offsets[0] = 0;
  const bits = 32 - clz(expected);
  rebuildSlots(max(bits + 1, min(SPARSE_SLOT_BITS, max(FIRST_SLOT_BITS, bits + 4))));
}

function firstSlot(key: u64): i32 {
  return i32(((key ^ (key >> 29)) * ODD) >> (64 - slotBits));
}

function rebuildSlots(bits: i32): void {
  slotBits = bits;
  memory.fill(changetype<usize>(slots), u8(EMPTY), 4 << bits);
  for (let code = 0; code < size; code++) {
    let slot = firstSlot(keys[code]);
    while (slots[slot] !== EMPTY) slot = (slot + 1) & ((1 << bits) - 1);
    slots[slot] = code;
  }
}

function holds(code: i32, cell: u64): bool {
  const length = lengthOf(cell);
  const stored = text + offsets[code];
  if (offsets[code + 1] - offsets[code] !== length) return false;
  let differences = load<u64>(stored + length - 8) ^ load<u64>(usize(cell) + length - 8);
  for (let at = 0; at < length - 8; at += 8)
    differences |= load<u64>(stored + at) ^ load<u64>(usize(cell) + at);
  return differences === 0;
}

function insert(slot: i32, key: u64, cell: u64): i32 {
  const code = size++;
  const length = lengthOf(cell);
  const stored = text + offsets[code];
  if (isLong(cell)) {
    for (let at = 0; at < length; at += 8) store<u64>(stored + at, load<u64>(usize(cell) + at));
  } else {
    store<u64>(stored, cell);
  }
  offsets[code + 1] = offsets[code] + length;
  keys[code] = key;
  counts[code] = 0;
  slots[slot] = code;
  if (slotBits < SPARSE_SLOT_BITS && size * 8 > 1 << slotBits)
    rebuildSlots(min(SPARSE_SLOT_BITS, slotBits + 2));
  else if (size * 2 > 1 << slotBits) rebuildSlots(slotBits + 1);
  return code;
}

function codeOf(cell: u64, key: u64): i32 {
  let slot = firstSlot(key);
  for (let code = slots[slot]; code !== EMPTY; code = slots[slot]) {
    if (keys[code] === key && (!isLong(cell) || holds(code, cell))) return code;
    slot = (slot + 1) & ((1 << slotBits) - 1);
  }
  return insert(slot, key, cell);
}

export function encodeColumn(cells: StaticArray<u64>, rows: i32, codes: StaticArray<u16>): void {
  let warmUpTo = 0;
  for (let row = 0; row < rows; row++) {
    const cell = cells[row];
    let code: i32;
    if (isLong(cell)) {
      if (row >= warmUpTo) warmText(cells, row, (warmUpTo = min(rows, row + WARM_VALUES)));
      code = codeOf(cell, keyOf(cell));
    } else {
      // Most values are in their first slot, which saves a call.
      code = slots[firstSlot(cell)];
      if (code === EMPTY || keys[code] !== cell) code = codeOf(cell, cell);
    }
    counts[code]++;
    codes[row] = u16(code);
  }
}

function warmText(cells: StaticArray<u64>, from: i32, to: i32): void {
  let bytes = 0;
  for (let row = from; row < to; row++) {
    const longCell = cells[row] & u64(i64(cells[row]) >> 63);
    bytes |= load<u8>(usize(longCell)) | load<u8>(usize(longCell) + usize((longCell & ~LONG) >> 32));
  }
  warmed |= bytes;
}

function warmSlots(taken: StaticArray<u64>, from: i32, to: i32): void {
  let words = 0;
  for (let index = from; index < to; index += 3) words |= slots[firstSlot(taken[index + 1])];
  for (let index = from; index < to; index += 3) {
    const code = max(0, slots[firstSlot(taken[index + 1])]);
    words |= i32(keys[code]) | counts[code];
  }
  warmed |= words;
}

function isBlank(address: usize): bool {
  return load<u8>(address) === SPACE || load<u8>(address) === TAB;
}

/**
 * Counts the values of a dictionary, trimmed, each as often as `rows` says. Only values whose hash puts
 * them in share number `share` of `shares` are taken. `taken` is room for three words for each value.
 */
export function addDictionary(
  source: usize,
  sourceOffsets: StaticArray<i32>,
  rows: StaticArray<i32>,
  values: i32,
  share: i32,
  shares: i32,
  taken: StaticArray<u64>,
): void {
  let count = 0;
  for (let value = 0; value < values; value++) {
    let start = source + sourceOffsets[value];
    let end = source + sourceOffsets[value + 1];
    while (start < end && isBlank(start)) start++;
    while (end > start && isBlank(end - 1)) end--;
    const cell = cellAt(start, i32(end - start));
    const key = keyOf(cell);
    taken[count] = cell;
    taken[count + 1] = key;
    taken[count + 2] = rows[value];
    const itsShare = i32((u64(u32(scramble(key))) * shares) >> 32);
    count += 3 * (i32(itsShare === share) & i32(rows[value] > 0));
  }
  for (let index = 0; index < count; index += 3) {
    if (index % (3 * WARM_VALUES) === 0) warmSlots(taken, index, min(count, index + 3 * WARM_VALUES));
    const code = codeOf(taken[index], taken[index + 1]);
    counts[code] += i32(taken[index + 2]);
  }
}
