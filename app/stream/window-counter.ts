import { ClassCounts } from '../evaluate/class-counts.ts';
import type { Prediction } from '../model/predictor.ts';
import type { RunTotals, WindowEvent, WindowPrediction } from './types.ts';

/** What is counted alike for one window and for the whole run. */
interface Span {
  rows: number;
  rejected: number;
  latencyMs: number;
  labelled: ClassCounts;
}

function describe({ rows, rejected, labelled }: Span): Omit<RunTotals, 'windows' | 'meanLatencyMs'> {
  const hasLabels = labelled.rows > 0;
  return {
    rows,
    labelled: labelled.rows,
    correct: labelled.correct,
    incorrect: labelled.rows - labelled.correct,
    accuracy: hasLabels ? labelled.accuracy() : null,
    weightedF1: hasLabels ? labelled.weightedF1() : null,
    rejected,
  };
}

/** Counts predictions into the open window and into the run's totals. */
export class WindowCounter {
  private readonly positions: Map<string, number>;
  /** One class stands for all unseen labels: their F1 is 0 whether pooled or apart. */
  private readonly unseenPosition: number;
  private readonly predictionsPerWindow: number;
  private readonly run: Span;
  private window: Span;
  private predictions: WindowPrediction[] = [];
  private openedAt: number;
  private windows = 0;
  private windowsWithRows = 0;

  constructor(labels: string[], predictionsPerWindow: number, now: number) {
    this.positions = new Map(labels.map((label, position) => [label, position]));
    this.unseenPosition = labels.length;
    this.predictionsPerWindow = predictionsPerWindow;
    this.run = this.emptySpan();
    this.window = this.emptySpan();
    this.openedAt = now;
  }

  get rowsInWindow(): number {
    return this.window.rows;
  }

  get rowsInRun(): number {
    return this.run.rows;
  }

  get isWindowEmpty(): boolean {
    return this.window.rows + this.window.rejected === 0;
  }

  add({ predicted, actual, confidence }: Prediction): void {
    this.window.rows++;
    this.run.rows++;
    if (this.predictions.length < this.predictionsPerWindow) {
      this.predictions.push({ row: this.run.rows, predicted, actual, confidence });
    }
    if (actual === null) return;
    const actualPosition = this.positionOf(actual);
    const predictedPosition = this.positionOf(predicted);
    this.window.labelled.add(actualPosition, predictedPosition);
    this.run.labelled.add(actualPosition, predictedPosition);
  }

  addRejected(rows: number): void {
    this.window.rejected += rows;
    this.run.rejected += rows;
  }

  addLatency(milliseconds: number): void {
    this.window.latencyMs += milliseconds;
    this.run.latencyMs += milliseconds;
  }

  /** Reports the open window and opens the next. */
  close(now: number): WindowEvent {
    const { window, predictions } = this;
    const elapsedMs = now - this.openedAt;
    const index = this.windows++;
    if (window.rows > 0) this.windowsWithRows++;
    this.window = this.emptySpan();
    this.predictions = [];
    this.openedAt = now;
    return {
      type: 'window',
      index,
      closedAt: Date.now(),
      ...describe(window),
      latencyMs: window.latencyMs,
      rowsPerSecond: elapsedMs > 0 ? (window.rows * 1000) / elapsedMs : 0,
      totals: this.totals(),
      predictions,
    };
  }

  totals(): RunTotals {
    return {
      windows: this.windows,
      ...describe(this.run),
      // Idle windows take no time, and would flatter the mean.
      meanLatencyMs: this.run.latencyMs / Math.max(this.windowsWithRows, 1),
    };
  }

  private positionOf(label: string): number {
    return this.positions.get(label) ?? this.unseenPosition;
  }

  private emptySpan(): Span {
    return { rows: 0, rejected: 0, latencyMs: 0, labelled: new ClassCounts(this.unseenPosition + 1) };
  }
}
