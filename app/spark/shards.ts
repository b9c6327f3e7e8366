/** How many shards there are, and which trees grow on each. */
import { range } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { counted, formatCount, formatGigabytes } from '../common/wording.ts';
import { type Bagging, chooseBagging } from '../learn/forest/bagging.ts';
import type { GrowTask } from './steps/grow.ts';
import { LEAST_SHARD_ROWS, MOST_SHARD_BYTES, MOST_TASKS_PER_SHARD, TREES_PER_TASK } from './thresholds.ts';

export interface ForestSize {
  rows: number;
  stride: number;
  trees: number;
}

/**
 * A tree gets as many rows as it would on one machine. A shard holds twice that, so that its trees differ,
 * until there are so many rows that each tree has a shard of its own.
 */
export function chooseShards({ rows, stride, trees }: ForestSize, wanted?: number): number {
  const { treesPerRound } = chooseBagging(rows, trees);
  const bytes = 2 * rows * stride;
  const needed = Math.ceil(bytes / MOST_SHARD_BYTES);
  const shards = wanted ?? Math.max(needed, treesPerRound === trees ? trees : Math.floor(treesPerRound / 2));
  if (shards < needed || needed > trees) {
    throw new UserError(
      `The encoded rows take ${formatGigabytes(bytes)}, and a shard holds ${formatGigabytes(MOST_SHARD_BYTES)}. ` +
        `Use at least ${counted(needed, 'shard')} and as many trees (--shards, --trees), or fewer columns.`,
    );
  }
  const most = Math.max(1, Math.floor(rows / LEAST_SHARD_ROWS));
  if (shards <= most) return shards;
  throw new UserError(
    `${counted(rows, 'training row')} are too few for ${shards} shards. Use ${formatCount(most)} at most.`,
  );
}

function baggingInShard({ rows, trees }: ForestSize, shards: number, shardTrees: number): Bagging {
  const treesPerRound = Math.min(shardTrees, Math.round(chooseBagging(rows, trees).treesPerRound / shards));
  // Otherwise as on a small table.
  return treesPerRound > 1 ? { share: 1 / treesPerRound, treesPerRound } : chooseBagging(0, shardTrees);
}

/** Shard by shard. Of `partitions`, the shards are the first. */
export function planGrowing(size: ForestSize, shards: number, partitions: number): [number, GrowTask][] {
  return range(shards).flatMap((shard) => {
    const trees = range(Math.ceil((size.trees - shard) / shards));
    const bagging = baggingInShard(size, shards, trees.length);
    const tasks = Math.min(MOST_TASKS_PER_SHARD, Math.ceil(trees.length / TREES_PER_TASK));
    return range(tasks).map((turn): [number, GrowTask] => [
      turn * partitions + shard,
      { shard, bagging, trees: trees.filter((tree) => tree % tasks === turn) },
    ]);
  });
}
