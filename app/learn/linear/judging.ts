/** Judges a model on training rows that it has not learned from. */
import type { Checkpoint } from '../../common/worker-job.ts';
import { createMatrix, gatherRows } from '../../recipe/feature-matrix.ts';
import { weighClasses } from '../class-weights.ts';
import type { LearnerOptions, PredictionVisitor, TrainingSet } from '../learner.ts';
import type { LinearModel } from './linear-model.ts';
import { LinearScorer } from './linear-scorer.ts';
import { LEAST_JUDGED_CLASS_ROWS } from './tuning.ts';

/** In one segment. */
export function copyRows({ matrix, features, classCounts }: TrainingSet, rows: Int32Array): TrainingSet {
  const copy = createMatrix(rows.length, matrix.stride, 2 * rows.length * matrix.stride);
  gatherRows(matrix, rows, copy.segments[0]);
  const counts = classCounts.map(() => 0);
  rows.forEach((row, index) => counts[(copy.classes[index] = matrix.classes[row])]++);
  return { matrix: copy, features, classCounts: counts };
}

/** By class, from the rows that the model learned from. */
export function judgingWeights(classCounts: number[], options: LearnerOptions): number[] {
  return weighClasses(classCounts, options).map((weight, label) =>
    classCounts[label] < LEAST_JUDGED_CLASS_ROWS ? Math.min(1, weight) : weight,
  );
}

/** Of rows from `copyRows`. */
export function logLikelihood(
  model: LinearModel,
  { matrix, features }: TrainingSet,
  classWeights: number[],
  checkpoint: Checkpoint,
): number {
  let likelihood = 0;
  const add: PredictionVisitor = (row, _, probabilities) => {
    const label = matrix.classes[row];
    likelihood += classWeights[label] * Math.log(probabilities[label]);
  };
  new LinearScorer(model, features.length).score(matrix.segments[0], matrix.rows, add, checkpoint);
  return likelihood;
}
