import type { Checkpoint } from '../common/worker-job.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import type { FeatureMatrix } from '../recipe/feature-matrix.ts';
import type { FeatureShape } from '../recipe/recipe.ts';

export interface TrainingSet {
  matrix: FeatureMatrix;
  features: FeatureShape[];
  /** Training rows by class. */
  classCounts: number[];
}

export interface LearnerOptions {
  seed: number;
  trees?: number;
  maxDepth?: number;
  classWeights: 'none' | 'balanced';
}

/** What a learner has learned: plain data, which can be saved and sent to other threads. */
export interface Classifier<Settings = unknown> {
  learner: string;
  settings: Settings;
  /** In shared memory. */
  arrays: Int32Array[];
}

export interface Fit {
  classifier: Classifier;
  /** For each feature, in any unit. */
  importance: number[];
}

/** `probabilities` is by class, and is overwritten after the call. */
export type PredictionVisitor = (row: number, predicted: number, probabilities: Float64Array) => void;

export interface Scorer {
  /** Visits the rows in order. `codes` is as a `RowEncoder` writes it. */
  score(codes: Uint16Array, rows: number, visit: PredictionVisitor, checkpoint?: Checkpoint): void;
}

export interface ProblemSize {
  rows: number;
  features: number;
  threads: number;
}

export interface Learner {
  fit(context: WorkContext, data: TrainingSet, options: LearnerOptions): Promise<Fit>;
  /** The bytes that fitting needs, beyond the training set itself. */
  estimateMemory(size: ProblemSize, options: LearnerOptions): number;
  /** Whether a classifier read from a file is safe to score with. */
  isSound(classifier: Classifier, features: number, classes: number): boolean;
  createScorer(classifier: Classifier, features: number, classes: number): Scorer;
}
