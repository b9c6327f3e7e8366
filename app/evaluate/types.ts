export interface ClassReport {
  label: string;
  /** Rows that truly have this label. */
  support: number;
  precision: number;
  recall: number;
  f1: number;
}

/** `actual` and `predicted` are positions in `Metrics.classes`. */
export interface ConfusionCell {
  actual: number;
  predicted: number;
  count: number;
}

export interface Interval {
  low: number;
  high: number;
}

export interface CalibrationBin {
  from: number;
  to: number;
  rows: number;
  /** The mean of what the model gave. */
  probability: number;
  /** The share of the rows in which it came true. */
  observed: number;
}

export interface Calibration {
  /** With two classes, the one whose probability is binned. With more it is null: each row's predicted class. */
  label: string | null;
  /** Those that have rows. Rows with an unseen label are in none. */
  bins: CalibrationBin[];
}

export interface Metrics {
  rows: number;
  accuracy: number;
  weightedF1: number;
  macroF1: number;
  logLoss: number;
  /** The accuracy of always guessing the most frequent training label. */
  baselineAccuracy: number;
  /** Only for a model with two classes, on rows that hold both. */
  auc?: number;
  /** Rows whose label the model never saw in training. They count as wrong. */
  unseenLabelRows: number;
  /** Every label that occurs or is predicted, largest support first. */
  classes: ClassReport[];
  /** The cells that are not zero. */
  confusion: ConfusionCell[];
  /** The first release's reports have none. */
  calibration?: Calibration;
}
