/**
 * Sends a batch of rows down a tree, all the rows of a node through its split together. A node is then
 * read once for the batch, and no step waits on the one before it. app/learn/trees/tree.ts has the
 * layout of a tree, and the plain way down one.
 *
 * A split reads its rows from one list and writes them to another, left rows from the front and right
 * rows from the back. Each row is written to both ends and only one end moves on, so the loops never
 * branch on a row's side, which the processor could not foresee.
 */
export const LEAF = 0;
export const RANGE = 1;
export const BITSET = 2;
/** Marking a list's codes pays once a node has a row for every so many of them. */
const CODES_WORTH_MARKING_PER_ROW = 12;

type Codes = StaticArray<u16>;
type Rows = StaticArray<u16>;
type Words = StaticArray<i32>;

let columns: usize = 0;
let columnLength = 0;
let rowLists: usize = 0;
let marks: StaticArray<u8> = changetype<StaticArray<u8>>(0);
let waiting: Words = changetype<Words>(0);

/** There is room for two lists of rows, a zeroed mark for each code, and three words for each row. */
export function setUpBatch(
  columnMemory: usize,
  batchRows: i32,
  rowMemory: usize,
  markMemory: StaticArray<u8>,
  waitingMemory: Words,
): void {
  columns = columnMemory;
  columnLength = batchRows;
  rowLists = rowMemory;
  marks = markMemory;
  waiting = waitingMemory;
}

export function column(feature: i32): Codes {
  return changetype<Codes>(columns + 2 * feature * columnLength);
}

function rowList(list: i32): Rows {
  return changetype<Rows>(rowLists + 2 * list * columnLength);
}

/** Lays out rows of `stride` codes feature by feature. */
export function loadBatch(codes: Codes, rows: i32, stride: i32): void {
  for (let row = 0; row < rows; row++) {
    for (let feature = 0; feature < stride; feature++) column(feature)[row] = codes[row * stride + feature];
  }
}

function byRange(codes: Codes, from: Rows, to: Rows, start: i32, end: i32, lowest: i32, highest: i32): i32 {
  let left = start;
  for (let index = start; index < end; index++) {
    const row = from[index];
    to[left] = to[end - 1 - index + left] = row;
    left += i32(i32(codes[row]) >= lowest) & i32(i32(codes[row]) <= highest);
  }
  return left;
}

function byBitset(codes: Codes, from: Rows, to: Rows, start: i32, end: i32, bits: Words, words: i32): i32 {
  let left = start;
  for (let index = start; index < end; index++) {
    const row = from[index];
    const code = i32(codes[row]);
    to[left] = to[end - 1 - index + left] = row;
    left += (bits[code >> 5] >> code) & i32(code >> 5 < words);
  }
  return left;
}

function byMarks(codes: Codes, from: Rows, to: Rows, start: i32, end: i32, list: Codes, size: i32): i32 {
  const marked = marks;
  for (let index = 0; index < size; index++) marked[list[index]] = 1;
  let left = start;
  for (let index = start; index < end; index++) {
    const row = from[index];
    to[left] = to[end - 1 - index + left] = row;
    left += marked[codes[row]];
  }
  for (let index = 0; index < size; index++) marked[list[index]] = 0;
  return left;
}

/** 1 or 0, by a binary search whose steps do not branch. */
export function listHolds(list: Codes, size: i32, code: i32): i32 {
  let found = 0;
  for (let span = size; span > 1; span -= span >> 1)
    found += (span >> 1) & -i32(i32(list[found + (span >> 1)]) <= code);
  return i32(i32(list[found]) === code);
}

function bySearch(codes: Codes, from: Rows, to: Rows, start: i32, end: i32, list: Codes, size: i32): i32 {
  let left = start;
  for (let index = start; index < end; index++) {
    const row = from[index];
    to[left] = to[end - 1 - index + left] = row;
    left += listHolds(list, size, codes[row]);
  }
  return left;
}

/** Writes the address of each row's leaf. */
export function findLeaves(tree: Words, rows: i32, leaves: StaticArray<usize>): void {
  for (let row = 0; row < rows; row++) rowList(0)[row] = u16(row);
  let waitingWords = 0;
  let node = 0;
  let list = 0;
  let start = 0;
  let end = rows;

  while (start < rows) {
    const type = tree[node] & 3;
    const from = rowList(list);
    const address = changetype<usize>(tree) + 4 * node;
    if (type === LEAF) {
      for (; start < end; start++) leaves[from[start]] = address;
      // The next right child's rows start where this leaf's end.
      waitingWords = max(0, waitingWords - 3);
      node = waiting[waitingWords];
      list = waiting[waitingWords + 1];
      end = waiting[waitingWords + 2];
      continue;
    }

    list = 1 - list;
    const to = rowList(list);
    const codes = column(tree[node] >>> 2);
    const size = tree[node + 2];
    let middle: i32;
    let leftChild = node + 3;
    if (type === RANGE) {
      middle = byRange(codes, from, to, start, end, tree[node + 2], tree[node + 3]);
      leftChild++;
    } else if (type === BITSET) {
      middle = byBitset(codes, from, to, start, end, changetype<Words>(address + 12), size);
      leftChild += size;
    } else {
      const listed = changetype<Codes>(address + 12);
      if ((end - start) * CODES_WORTH_MARKING_PER_ROW < size)
        middle = bySearch(codes, from, to, start, end, listed, size);
      else middle = byMarks(codes, from, to, start, end, listed, size);
      leftChild += (size + 1) >> 1;
    }

    if (middle === start) {
      node = tree[node + 1];
      continue;
    }
    if (middle < end) {
      waiting[waitingWords++] = tree[node + 1];
      waiting[waitingWords++] = list;
      waiting[waitingWords++] = end;
    }
    node = leftChild;
    end = middle;
  }
}
