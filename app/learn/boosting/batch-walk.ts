/** What the kernel needs to send batches of binned rows down a tree, in training and in scoring. */
import type { Kernel } from '../../common/kernel.ts';

/** Few enough that a batch's bins stay in the cache from tree to tree. Not a power of two, whose columns would collide there. */
export const BATCH_ROWS = 4128;

export const WALK_REGIONS = {
  marks: 65_536,
  rowLists: 2 * 2 * BATCH_ROWS,
  waiting: 3 * 4 * BATCH_ROWS,
  leaves: 4 * BATCH_ROWS,
};

export type WalkRegion = keyof typeof WALK_REGIONS;

/** Writes the address of each row's leaf to the region `leaves`. `bins` holds `BATCH_ROWS` for each input in turn. */
export function walkBatch({ call, at }: Kernel<WalkRegion>, bins: number, rows: number, tree: number): void {
  call.setUpBatch(bins, BATCH_ROWS, at.rowLists, at.marks, at.waiting);
  call.findLeaves(tree, rows, at.leaves);
}
