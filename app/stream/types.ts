/** A window closes after so many rows, or after so much time. */
export type WindowSize = { rows: number } | { milliseconds: number };

export interface WindowPrediction {
  /** The row's number in the stream, from 1. */
  row: number;
  predicted: string;
  actual: string | null;
  confidence: number;
}

export interface RunTotals {
  windows: number;
  rows: number;
  labelled: number;
  correct: number;
  incorrect: number;
  rejected: number;
  accuracy: number | null;
  weightedF1: number | null;
  meanLatencyMs: number;
}

export interface WindowEvent {
  type: 'window';
  /** From 0. */
  index: number;
  /** Milliseconds since 1970. */
  closedAt: number;
  rows: number;
  labelled: number;
  correct: number;
  incorrect: number;
  accuracy: number | null;
  weightedF1: number | null;
  /** Rows that could not be read. They are not among `rows`. */
  rejected: number;
  /** Time spent encoding, scoring and counting this window's rows. */
  latencyMs: number;
  rowsPerSecond: number;
  totals: RunTotals;
  /** The window's first rows, as many as the request asked for. */
  predictions: WindowPrediction[];
}
