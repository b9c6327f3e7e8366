export interface Drift {
  /** How far recent rows are from training, beyond what chance explains: 0 is alike, 1 has nothing in common. */
  score: number;
  drifted: boolean;
}

export interface ColumnDrift extends Drift {
  column: string;
  /** Shares of the recent rows. */
  missingRate: number;
  unseenRate: number;
}

export interface DriftReport {
  /** The recent rows that it is of: the window's, and earlier ones if those are too few to tell. */
  rows: number;
  /** Every column of the model, the furthest from training first. */
  columns: ColumnDrift[];
  predictions: Drift;
}

/** Null turns an alert off; a threshold that is left out has a default. */
export interface AlertThresholds {
  minAccuracy?: number | null;
  /** For a drift score. */
  maxDrift?: number | null;
  /** In messages. */
  maxLag?: number | null;
}

export interface Alert {
  kind: 'accuracy' | 'drift' | 'lag';
  message: string;
  /** False if the last window had this alert too. A drift alert is new again when another column joins it. */
  isNew: boolean;
}
