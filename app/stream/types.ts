import type { Alert, DriftReport } from './health/types.ts';

/** A window closes after so many rows, or after so much time. */
export type WindowSize = { rows: number } | { milliseconds: number };

export interface WindowPrediction {
  /** The row's number in the run, from 1. */
  row: number;
  key: string | null;
  predicted: string;
  actual: string | null;
  confidence: number;
  /** The row was scored in an earlier window, and its label arrived in this one. */
  late?: true;
}

/** From a message's Kafka timestamp to its prediction. */
export interface EndToEndLatency {
  meanMs: number;
  p99Ms: number;
}

/** What is counted alike for a window and for a run. */
export interface StreamCounts {
  rows: number;
  /** Labels that were compared with a prediction, `lateLabels` included. */
  labelled: number;
  /** Those that came on the labels topic, for rows of this or an earlier window. */
  lateLabels: number;
  correct: number;
  incorrect: number;
  /** Rows and messages that could not be read. They are not among `rows`. */
  rejected: number;
  accuracy: number | null;
  weightedF1: number | null;
  /** The mean confidence, which needs no labels. */
  estimatedAccuracy: number | null;
  /** Null without rows from Kafka. */
  endToEnd: EndToEndLatency | null;
}

export interface RunTotals extends StreamCounts {
  windows: number;
  meanLatencyMs: number;
  /** Predictions and labels that left the join's buffer without meeting. */
  unjoined: number;
}

/** How one learner did on rows that it had not yet learned from. */
export interface LearnerScores {
  learner: string;
  /** Null without labels, and for clusters. */
  accuracy: number | null;
  weightedF1: number | null;
  /** Since the run began. */
  totalAccuracy: number | null;
  /** Only for clusters: the mean squared distance from a row to its centre. */
  inertia: number | null;
}

export interface LearningSummary {
  /** The window's rows that came before there was a model to score them with. */
  unscored: number;
  /** The window's rows that were then learned from. */
  learned: number;
  /** All that the models have learned from, before a resume too. */
  totalLearned: number;
  classes: number;
  /** Time spent learning, and fitting the recipe. */
  learningMs: number;
  /** The window's own counts are those of the first. */
  learners: LearnerScores[];
}

export interface WindowSummary extends StreamCounts {
  run: number;
  /** From 0. */
  index: number;
  /** Milliseconds since 1970. */
  closedAt: number;
  /** The model that scored it. A swap closes the window. */
  model: string;
  /** Time spent reading, encoding and scoring this window's rows. */
  latencyMs: number;
  rowsPerSecond: number;
  /** Messages in this monitor's partitions that it has not read yet. Null for other sources. */
  lag: number | null;
  /** Null until there are rows. */
  drift: DriftReport | null;
  alerts: Alert[];
  totals: RunTotals;
  /** Only in a run that learns. */
  learning?: LearningSummary;
}

export interface WindowEvent extends WindowSummary {
  type: 'window';
  /** The window's first rows, as many as the request asked for. */
  predictions: WindowPrediction[];
}

/** Other news from a monitor: that its run has begun, and what its source is doing. */
export type MonitorEvent = WindowEvent | { type: 'run'; run: number } | { type: 'status'; message: string };

export interface RejectedMessage {
  /** Such as "partition 2, offset 17" or "line 40". */
  place: string;
  reason: string;
  /** The start of its text. */
  text: string;
}

export interface RunInfo {
  id: number;
  /** Null until the user gives it one. */
  name: string | null;
  /** The model that it began with. */
  model: string;
  source: string;
  /** `interrupted` if its process died. */
  status: 'running' | 'finished' | 'failed' | 'interrupted';
  /** Milliseconds since 1970. */
  startedAt: number;
  /** Null before the first window. They stay whole when retention drops old windows. */
  totals: RunTotals | null;
}

export interface RunDetails extends RunInfo {
  /** The earliest window that is still kept, or null if none is. */
  firstWindow: number | null;
  /** Over the whole run: the cells that are not zero. */
  confusion: { actual: string; predicted: string; count: number }[];
}
