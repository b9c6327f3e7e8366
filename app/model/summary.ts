import type { Metrics } from '../evaluate/types.ts';
import type { LearnerSettings } from '../learn/settings.ts';
import type { RecipeDefinition } from '../recipe/definition.ts';
import type { ColumnDecision } from '../recipe/plan-types.ts';
import type { SplitRule } from '../recipe/split-rule.ts';
import type { Search } from './trial.ts';

export interface FeatureImportance {
  column: string;
  /** The column's share of all the impurity that splits removed. The shares add up to 1. */
  importance: number;
}

/** What learning needs to go on from a checkpoint of a stream. */
export interface StreamProgress {
  /** Those that were empty or constant at first, and have not yet shown enough values to be judged. */
  lateColumns: string[];
  /** Until the recipe is settled: which rows in the workspace it is to be fitted on again. */
  firstRows: { id: string; batches: number; fittedRows: number } | null;
  /** Which files were replayed, and how many of their rows, rejected ones included. */
  replay: { stamp: string; rows: number } | null;
}

/** How a model was trained and how well it did. Only one that was tuned, or chosen by `auto`, has a search. */
export interface TrainingReport extends Partial<Search> {
  learner: string;
  target: string;
  dataset: string;
  /** The steps that prepared the data, as they were written. */
  recipe: RecipeDefinition | null;
  seed: number;
  /** Absent if rows were held out at random. */
  split?: SplitRule;
  /** 0 for a learner that has none. */
  trees: number;
  /** As they were used, defaults included. */
  settings: LearnerSettings;
  classWeights: 'none' | 'balanced';
  classes: number;
  trainRows: number;
  /** Left out of training because their target is missing. */
  unlabelledRows: number;
  /** The source columns that the model reads. */
  features: string[];
  excluded: { column: string; reason: string }[];
  columns: ColumnDecision[];
  warnings: string[];
  /** On a large table these are measured on `measuredRows` of the `rows`. */
  train: Metrics & { measuredRows: number };
  /** Null when the table is too small to hold any row out. */
  test: Metrics | null;
  /** Largest first. */
  importance: FeatureImportance[];
  /** Only of a forest that was trained on Spark. */
  shards?: number;
  /** Only of a model that learned from a stream. Its metrics are of the latest rows. */
  stream?: StreamProgress;
}

/** A statement, such as `age` `above 40.5`, and the shares of a cluster's rows and of all rows that it is true of. */
export interface ClusterMark {
  column: string;
  condition: string;
  share: number;
  overallShare: number;
}

export interface Cluster {
  label: string;
  rows: number;
  inertia: number;
  /** Strongest first. */
  marks: ClusterMark[];
}

/** Of a model without a target. Its `classes` are its clusters. */
export interface ClusteringReport extends Omit<TrainingReport, 'target' | 'train' | 'test'> {
  target: null;
  train: null;
  test: null;
  /** The sum of squared distances from the training rows to their centres. */
  inertia: number;
  /** In the order of the model's labels. */
  clusters: Cluster[];
}

/** `target === null` tells them apart. */
export type ModelReport = TrainingReport | ClusteringReport;

export interface MemoryEstimate {
  neededBytes: number;
  availableBytes: number;
  /** Null when every row fits; otherwise the size of a sample that does. */
  suggestedSample: number | null;
}
