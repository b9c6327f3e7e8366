import type { LearnerOptions } from '../learn/learner.ts';
import type { LearnerSettings } from '../learn/settings.ts';

export const METRIC_NAMES = ['accuracy', 'weightedF1', 'macroF1', 'logLoss', 'auc'] as const;
export type MetricName = (typeof METRIC_NAMES)[number];

/** A way to train. */
export interface Candidate {
  learner: string;
  /** Only those that are not left to the learner. */
  settings: LearnerSettings;
  classWeights: LearnerOptions['classWeights'];
}

/** How a candidate did on validation rows. */
export interface Trial extends Candidate {
  /** From 1. */
  number: number;
  /** The chosen metric, in each fold that could measure it. */
  scores: number[];
  mean: number | null;
  /** The standard deviation of the scores. */
  spread: number | null;
  /** The mean of every metric. */
  metrics: Partial<Record<MetricName, number>>;
  /** Why it did not run to the end, and so could not win. */
  skipped: string | null;
}

/** How tuning or `auto` made its choice. */
export interface Search {
  validation: {
    metric: MetricName;
    folds: number;
    /** The training rows that the folds were made of. */
    rows: number;
  };
  trials: Trial[];
  best: Trial;
}

/** A trial as it stands, after each of its folds. */
export interface TrialEvent {
  type: 'trial';
  metric: MetricName;
  trial: Trial;
}
