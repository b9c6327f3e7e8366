/** Has the shards' trees grown, and makes one calibrated forest of them. */
import { sharedCopy, sum } from '../common/arrays.ts';
import { inTurns } from '../common/in-turns.ts';
import { assembleForest, CHECK_ROWS, forestFeaturesPerNode } from '../learn/forest/forest-learner.ts';
import type { GrownTree } from '../learn/forest/grow-job.ts';
import type { Fit, LearnerOptions, TrainingSet } from '../learn/learner.ts';
import { findLeaf } from '../learn/trees/tree.ts';
import { MEASURED_TRAINING_ROWS } from '../model/train-model.ts';
import { createMatrix, type FeatureMatrix } from '../recipe/feature-matrix.ts';
import { type ForestSize, planGrowing } from './shards.ts';
import { type Collection, runStage, type SparkContext } from './spark-job.ts';
import { type EncodedRows, growStep, placeRows } from './steps/grow.ts';

export interface Shards extends ForestSize, Omit<TrainingSet, 'matrix'> {
  dealt: Collection;
  shards: number;
}

function joinRows(parts: EncodedRows[], stride: number): FeatureMatrix {
  const matrix = createMatrix(sum(parts.map(({ classes }) => classes.length)), stride);
  let first = 0;
  for (const part of parts) {
    placeRows(matrix, first, part);
    first += part.classes.length;
  }
  return matrix;
}

/** A tree knows which of its own shard's check rows it grew on. It never saw those of another. */
function withAllChecks(grown: GrownTree, shard: number, checks: EncodedRows[], stride: number): GrownTree {
  const leaves = checks.flatMap(({ codes, classes }, other) =>
    other === shard
      ? Array.from(grown.checkLeaves)
      : Array.from(classes, (_, row) => findLeaf(grown.tree, codes, row * stride)),
  );
  return { ...grown, tree: sharedCopy(grown.tree), checkLeaves: Int32Array.from(leaves) };
}

/** `measured` is a sample of the training rows. */
export async function growForest(
  context: SparkContext,
  data: Shards,
  options: LearnerOptions,
): Promise<{ fit: Fit; measured: FeatureMatrix }> {
  const { dealt, shards, features, classCounts, stride } = data;
  // The last partition of a shuffle holds the results of the stage that made it.
  const tasks = planGrowing(data, shards, dealt.partitions + 1);
  const setup = {
    ...{ features, classCounts, seed: options.seed, maxDepth: options.maxDepth },
    featuresPerNode: forestFeaturesPerNode(features.length, data.rows),
    checkRows: Math.ceil(CHECK_ROWS / shards),
    measuredRows: Math.floor(MEASURED_TRAINING_ROWS / shards),
  };
  const results = await runStage(context, growStep, {
    ...{ from: dealt, setup, tasks },
    progress: ['Growing trees', 'trees', data.trees],
  });

  const samples = results.flatMap((result) => result.samples ?? []);
  const checks = samples.map(({ check }) => check);
  const trees = results.flatMap((result, task) => result.trees.map((tree) => ({ tree, ...tasks[task][1] })));
  const grown: GrownTree[] = [];
  const check = (index: number): number =>
    grown.push(withAllChecks(trees[index].tree, trees[index].shard, checks, stride));
  await inTurns(trees.length, context.signal, check, 1);
  const fit = assembleForest('forest', grown, joinRows(checks, stride).classes, data, options);
  const parts = samples.map(({ measured }) => measured);
  return { fit, measured: joinRows(parts, stride) };
}
