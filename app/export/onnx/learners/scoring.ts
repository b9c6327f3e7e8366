/** What the learners' graphs share. */
import { addAt, filled, slice, upTo } from '../graph/lists.ts';
import { inBlocks } from '../graph/loops.ts';
import { constant, type Tensor } from '../graph/tensor.ts';
import { BLOCK_CELLS } from '../limits.ts';
import type { Classifier } from '../../../learn/learner.ts';
import type { FeatureShape } from '../../../recipe/recipe.ts';

/** From codes, rows by features, to probabilities, rows by classes. */
export type LearnerGraph = (
  codes: Tensor,
  classifier: Classifier,
  features: FeatureShape[],
  classes: number,
) => Tensor;

/** Scores the rows in blocks, of a size that suits the `cells` that one row needs. */
export function scoreInBlocks(
  codes: Tensor,
  cells: number,
  classes: number,
  score: (block: Tensor) => Tensor,
): Tensor {
  return inBlocks(codes, Math.ceil(BLOCK_CELLS / Math.max(cells, classes)), classes, score);
}

/** A table of so many rows, each the same, as one list. */
export function repeatRow(row: ArrayLike<number>, rows: Tensor): Tensor {
  return constant('double', row).apply('Tile', [rows.as('int64').reshaped(1)]);
}

/** Lists the entries of runs that have these starts and lengths: each entry's position, and its run. */
export function entriesOf(starts: Tensor, lengths: Tensor): { entry: Tensor; run: Tensor } {
  const ends = lengths.apply('CumSum', [0]);
  const total = ends.along(0, -1);
  const endings = addAt(filled('int32', 0, total.plus(1)), ends, filled('int32', 1, ends.length()));
  const run = slice(endings, 0, total).apply('CumSum', [0]);
  return { entry: upTo(total).plus(starts.plus(lengths).minus(ends).at(run)), run };
}

export function behindBest(scores: Tensor): Tensor {
  return scores.minus(scores.apply('ReduceMax', [constant('int64', [1])]));
}

export function normalised(shares: Tensor): Tensor {
  return shares.over(shares.sumAlong(1));
}
