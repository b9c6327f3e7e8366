import {
  BITSET,
  goesLeft,
  listedCode,
  RANGE,
  SET_SIZE,
  SET_START,
  type Tree,
  TYPE_BITS,
  TYPE_MASK,
} from './tree.ts';

/** Where codes lie in an array: that of a row and a feature is at `row * rowStep + feature * featureStep`. */
export interface CodeTable {
  codes: Uint16Array;
  rowStep: number;
  featureStep: number;
}

/** Marking a list's codes pays once a node has a row for every so many of them. */
const CODES_WORTH_MARKING_PER_ROW = 8;

/**
 * Sends many rows through one split. Each method puts the rows of `order[start..end)` that go left
 * before the others, and returns where they end. The loops do not branch on a row's side, which the
 * processor could not foresee: each row is written to both sides, and only one side moves on.
 */
export class Partition {
  /** Row numbers. Those of one node lie together, and ascend. */
  readonly order: Int32Array;
  /** The codes that the rows are split by, in the same order. */
  readonly fetched: Uint16Array;
  /** By code, for `byMarks`. Whoever sets marks clears them. */
  readonly marks = new Uint8Array(65_536);
  private readonly rightRows: Int32Array;
  private readonly table: CodeTable;

  constructor(table: CodeTable, capacity: number) {
    this.table = table;
    this.order = new Int32Array(capacity);
    this.fetched = new Uint16Array(capacity);
    this.rightRows = new Int32Array(capacity);
  }

  reset(rows: number): void {
    const { order } = this;
    for (let row = 0; row < rows; row++) order[row] = row;
  }

  /** Kept apart from the work on the codes, so that the processor can wait for many rows' memory at once. */
  fetch(feature: number, start: number, end: number): void {
    const { order, fetched } = this;
    const { codes, rowStep, featureStep } = this.table;
    const first = feature * featureStep;
    for (let index = start; index < end; index++) fetched[index] = codes[first + order[index] * rowStep];
  }

  byNode(tree: Tree, node: number, start: number, end: number): number {
    const type = tree[node] & TYPE_MASK;
    this.fetch(tree[node] >>> TYPE_BITS, start, end);
    if (type === RANGE) return this.byRange(tree[node + 2], tree[node + 3], start, end);
    if (type === BITSET) return this.byBitset(tree, node, start, end);
    const size = tree[node + SET_SIZE];
    if ((end - start) * CODES_WORTH_MARKING_PER_ROW < size) return this.bySearch(tree, node, start, end);
    const { marks } = this;
    for (let index = 0; index < size; index++) marks[listedCode(tree, node, index)] = 1;
    const middle = this.byMarks(start, end);
    for (let index = 0; index < size; index++) marks[listedCode(tree, node, index)] = 0;
    return middle;
  }

  byRange(lowest: number, highest: number, start: number, end: number): number {
    const { order, rightRows, fetched } = this;
    let left = start;
    for (let index = start; index < end; index++) {
      const code = fetched[index];
      order[left] = rightRows[index - left] = order[index];
      left += ~((code - lowest) | (highest - code)) >>> 31;
    }
    return this.appendRightRows(left, end);
  }

  byMarks(start: number, end: number): number {
    const { order, rightRows, fetched, marks } = this;
    let left = start;
    for (let index = start; index < end; index++) {
      order[left] = rightRows[index - left] = order[index];
      left += marks[fetched[index]];
    }
    return this.appendRightRows(left, end);
  }

  private byBitset(tree: Tree, node: number, start: number, end: number): number {
    const { order, rightRows, fetched } = this;
    const words = tree[node + SET_SIZE];
    let left = start;
    for (let index = start; index < end; index++) {
      const code = fetched[index];
      // All ones if the bitset reaches as far as the code, and otherwise zero.
      const reaches = ((code >> 5) - words) >> 31;
      order[left] = rightRows[index - left] = order[index];
      left += (tree[node + SET_START + ((code >> 5) & reaches)] >> (code & 31)) & reaches & 1;
    }
    return this.appendRightRows(left, end);
  }

  private bySearch(tree: Tree, node: number, start: number, end: number): number {
    const { order, rightRows, fetched } = this;
    let left = start;
    for (let index = start; index < end; index++) {
      order[left] = rightRows[index - left] = order[index];
      left += Number(goesLeft(tree, node, fetched[index]));
    }
    return this.appendRightRows(left, end);
  }

  private appendRightRows(middle: number, end: number): number {
    const { order, rightRows } = this;
    for (let index = middle; index < end; index++) order[index] = rightRows[index - middle];
    return middle;
  }
}
