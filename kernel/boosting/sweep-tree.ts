/**
 * Sends a batch of rows down a small boosted tree, 16 rows to an instruction. Each row carries a byte that
 * marks the node where it is. A split sweeps over all the rows, and gives a new mark to those of its own that
 * go right. That tests far more rows than find-leaves.ts does, but moves none, and is several times quicker.
 */
import { BITSET, column, LEAF, RANGE } from '../find-leaves';

const LANES = 16;
const HIGHEST_BYTE = 255;

let marks: usize = 0;
let leafByMark = changetype<StaticArray<usize>>(0);
let rows = 0;
let lastMark = 0;

/** Bins are bytes, though each is stored in two. */
function loadBins(bins: usize, row: i32): v128 {
  return i8x16.narrow_i16x8_u(v128.load(bins + 2 * row), v128.load(bins + 2 * row + LANES));
}

/** `goesLeft` has all bits set for some of the rows. The others change their mark if it is `own`. */
function markRight(rowMarks: usize, goesLeft: v128, own: v128, right: v128): void {
  const before = v128.load(rowMarks);
  v128.store(rowMarks, v128.bitselect(right, before, v128.andnot(i8x16.eq(before, own), goesLeft)));
}

function sweepRange(bins: usize, lowest: i32, highest: i32, own: v128, right: v128): void {
  const low = i8x16.splat(i8(lowest));
  const span = i8x16.splat(i8(highest - lowest));
  for (let row = 0, end = rows, rowMarks = marks; row < end; row += LANES) {
    // A bin below the range wraps round, to above its span.
    const goesLeft = i8x16.le_u(i8x16.sub(inline.always(loadBins(bins, row)), low), span);
    inline.always(markRight(rowMarks + row, goesLeft, own, right));
  }
}

function sweepSet(bins: usize, bits: i32, own: v128, right: v128): void {
  const table = memory.data(LANES);
  for (let bin = 0; bin < LANES; bin++) store<i8>(table + bin, -((bits >> bin) & 1));
  const leftByBin = v128.load(table);
  for (let row = 0, end = rows, rowMarks = marks; row < end; row += LANES) {
    const goesLeft = i8x16.swizzle(leftByBin, inline.always(loadBins(bins, row)));
    inline.always(markRight(rowMarks + row, goesLeft, own, right));
  }
}

/** A split's words are its header, its right child, and a range's two ends or a bitset's size and bits. */
function sweepNode(tree: StaticArray<u32>, node: i32, mark: i32): bool {
  const type = tree[node] & 3;
  if (type === LEAF) {
    leafByMark[mark] = changetype<usize>(tree) + 4 * node;
    return true;
  }
  if (lastMark === HIGHEST_BYTE) return false;
  const rightMark = ++lastMark;
  const own = i8x16.splat(i8(mark));
  const right = i8x16.splat(i8(rightMark));
  const bins = changetype<usize>(column(tree[node] >>> 2));
  const first = tree[node + 2];
  const second = tree[node + 3];
  if (type === RANGE && first <= second && second <= u32(HIGHEST_BYTE)) {
    sweepRange(bins, first, second, own, right);
  } else if (type === BITSET && first === 1 && second >> LANES === 0) sweepSet(bins, second, own, right);
  else return false;
  return sweepNode(tree, node + 4, mark) && sweepNode(tree, tree[node + 1], rightMark);
}

/**
 * Writes the address of each row's leaf, as `findLeaves` does. It gives up, and returns false, on a tree of
 * over 256 leaves or with a set beyond the first 16 bins.
 */
export function sweepTree(
  tree: StaticArray<u32>,
  batchRows: i32,
  leaves: StaticArray<usize>,
  rowMarks: StaticArray<u8>,
  markLeaves: StaticArray<usize>,
): bool {
  marks = changetype<usize>(rowMarks);
  leafByMark = markLeaves;
  rows = batchRows;
  lastMark = 0;
  memory.fill(marks, 0, batchRows);
  if (!sweepNode(tree, 0, 0)) return false;
  for (let row = 0; row < batchRows; row++) leaves[row] = markLeaves[rowMarks[row]];
  return true;
}
