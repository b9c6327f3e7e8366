import { BITSET, goesLeft, listedCode, RANGE, SET_SIZE, SET_START, type Tree, TYPE_MASK } from './tree.ts';

/** Marking a list's codes pays once a node has a row for every so many of them. */
const CODES_WORTH_MARKING_PER_ROW = 8;

/**
 * Sends many rows through one split. The loops do not branch on a row's side, which the processor
 * could not foresee: each row is written to both sides, and only one side moves on.
 */
export class Partition {
  /** Row numbers. Those of one node lie together, in their first order. */
  readonly order: Int32Array;
  private readonly rightRows: Int32Array;
  private readonly marks = new Uint8Array(65_536);

  constructor(capacity: number) {
    this.order = new Int32Array(capacity);
    this.rightRows = new Int32Array(capacity);
  }

  reset(rows: number): void {
    for (let row = 0; row < rows; row++) this.order[row] = row;
  }

  /**
   * Puts the rows of `order[start..end)` that go left before the others, and returns where they end.
   * A row's code for the node's feature is `codes[first + row * step]`.
   */
  split(
    tree: Tree,
    node: number,
    codes: Uint16Array,
    first: number,
    step: number,
    start: number,
    end: number,
  ): number {
    const { order, rightRows, marks } = this;
    const type = tree[node] & TYPE_MASK;
    const size = tree[node + SET_SIZE];
    let left = start;
    let right = 0;

    if (type === RANGE) {
      const lowest = tree[node + 2];
      const highest = tree[node + 3];
      for (let index = start; index < end; index++) {
        const row = order[index];
        const code = codes[first + row * step];
        const outside = ((code - lowest) | (highest - code)) >>> 31;
        order[left] = rightRows[right] = row;
        left += 1 - outside;
        right += outside;
      }
    } else if (type === BITSET) {
      for (let index = start; index < end; index++) {
        const row = order[index];
        const code = codes[first + row * step];
        const within = ((code >> 5) - size) >> 31;
        const inside = (tree[node + SET_START + ((code >> 5) & within)] >> (code & 31)) & within & 1;
        order[left] = rightRows[right] = row;
        left += inside;
        right += 1 - inside;
      }
    } else if ((end - start) * CODES_WORTH_MARKING_PER_ROW >= size) {
      this.mark(tree, node, 1);
      for (let index = start; index < end; index++) {
        const row = order[index];
        const inside = marks[codes[first + row * step]];
        order[left] = rightRows[right] = row;
        left += inside;
        right += 1 - inside;
      }
      this.mark(tree, node, 0);
    } else {
      for (let index = start; index < end; index++) {
        const row = order[index];
        if (goesLeft(tree, node, codes[first + row * step])) order[left++] = row;
        else rightRows[right++] = row;
      }
    }
    for (let index = 0; index < right; index++) order[left + index] = rightRows[index];
    return left;
  }

  private mark(tree: Tree, node: number, value: number): void {
    const size = tree[node + SET_SIZE];
    for (let index = 0; index < size; index++) this.marks[listedCode(tree, node, index)] = value;
  }
}
