import type { Checkpoint } from '../common/worker-job.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import type { FeatureMatrix } from '../recipe/feature-matrix.ts';
import type { FeatureShape } from '../recipe/recipe.ts';
import type { LearnerSettings, SearchSpace } from './settings.ts';

export interface TrainingSet {
  matrix: FeatureMatrix;
  features: FeatureShape[];
  /** Training rows by class. */
  classCounts: number[];
}

export interface LearnerOptions extends LearnerSettings {
  seed: number;
  classWeights: 'none' | 'balanced';
}

/** What a learner has learned: plain data, which can be saved and sent to other threads. */
export interface Classifier<Settings = unknown> {
  learner: string;
  settings: Settings;
  /** In shared memory, unless they are an increment's. */
  arrays: Int32Array[];
}

export interface Fit {
  classifier: Classifier;
  /** For each feature, in any unit. */
  importance: number[];
  /** As they were used, defaults included. */
  settings: LearnerSettings;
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
  classes: number;
  threads: number;
}

/** Learning that goes on, batch by batch. */
export interface Increment {
  /** A later batch can have more classes, and more levels in a category, than those before. */
  update(batch: TrainingSet): void;
  /**
   * What it has learned so far, which later updates do not change. It is not in shared memory: the
   * collector does not see the size of that, so a copy for each batch would pile up.
   */
  current(): Fit;
}

export interface Learner {
  /** The settings that it takes, each with the values that a search tries unless it is given others. */
  searchSpace: SearchSpace;
  /** Only for a learner with a row limit. It throws past that, so that no row need be encoded first. */
  refuseRows?(rows: number): void;
  fit(context: WorkContext, data: TrainingSet, options: LearnerOptions): Promise<Fit>;
  /** The bytes that fitting needs, beyond the training set itself. */
  estimateMemory(size: ProblemSize, options: LearnerOptions): number;
  /** Whether a classifier read from a file is safe to score with. */
  isSound(classifier: Classifier, features: FeatureShape[], classes: number): boolean;
  createScorer(classifier: Classifier, features: FeatureShape[], classes: number): Scorer;
  /** Only for a learner that can learn from a stream. It starts from nothing, or from a classifier of its own. */
  increment?(options: LearnerOptions, from: Classifier | null): Increment;
}
