/** What the kernel needs to send batches of binned rows down a tree, in training and in scoring. */
import type { Kernel } from '../../common/kernel.ts';

/** Few enough that a batch's bins stay in the cache from tree to tree. Not a power of two, whose columns would collide there. */
export const BATCH_ROWS = 4128;

export type WalkRegion = 'rowMarks' | 'leafByMark' | 'marks' | 'rowLists' | 'waiting' | 'leaves';

/** `columnRows` is how far apart a row's bins are, from input to input. */
export function walkRegions(columnRows: number): Record<WalkRegion, number> {
  return {
    rowMarks: BATCH_ROWS,
    leafByMark: 4 * 256,
    marks: 65_536,
    rowLists: 2 * 2 * columnRows,
    waiting: 3 * 4 * BATCH_ROWS,
    leaves: 4 * BATCH_ROWS,
  };
}

/** Writes the address of each row's leaf to the region `leaves`. `bins` is the address of the first row's first. */
export function walkBatch(
  { call, at }: Kernel<WalkRegion>,
  bins: number,
  columnRows: number,
  rows: number,
  tree: number,
): void {
  call.setUpBatch(bins, columnRows, at.rowLists, at.marks, at.waiting);
  const isSwept = call.sweepTree(tree, rows, at.leaves, at.rowMarks, at.leafByMark);
  if (!isSwept) call.findLeaves(tree, rows, at.leaves);
}
