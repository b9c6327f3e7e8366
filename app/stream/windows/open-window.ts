import { increase, type SparseCounts } from '../../evaluate/sparse-counts.ts';
import type { Offsets } from '../kafka/broker.ts';
import { type KeptValues, keepValues, sizeOf } from '../runs/stored-rows.ts';
import type { Envelope, RowSource } from '../sources/source.ts';
import type { RejectedMessage, RunDetails, WindowPrediction } from '../types.ts';
import { type RunLabels, Span } from './span.ts';

/** A window keeps its first rows, and so many of the mistakes after them. The output topic gets every row. */
const KEPT_ROWS = 1000;
const KEPT_MISTAKES = 1000;
const KEPT_REJECTIONS = 100;
/** Past this many characters it keeps no more values, however large the messages are. */
const KEPT_CHARACTERS = 4_000_000;

/** More than the labels that a run can have. */
const LABEL_SPACE = 2 ** 20;

export interface KeptPrediction {
  prediction: WindowPrediction;
  /** A row whose label came late has its values in the window that scored it. */
  source: KeptValues | null;
}

/** What a window gathers until it closes. */
export class OpenWindow {
  openedAt: number;
  readonly span = new Span();
  readonly reached: Offsets = new Map();
  readonly kept: KeptPrediction[] = [];
  readonly rejections: RejectedMessage[] = [];
  private readonly cells: SparseCounts = new Map();
  private readonly labels: RunLabels;
  private readonly rowsToKeep: number;
  private keptCharacters = 0;

  constructor(labels: RunLabels, rowsToKeep: number, now: number) {
    this.labels = labels;
    this.rowsToKeep = Math.max(KEPT_ROWS, rowsToKeep);
    this.openedAt = now;
  }

  get isEmpty(): boolean {
    return this.span.rows + this.span.rejected + this.span.lateLabels === 0;
  }

  reach({ partition, offset }: Envelope): void {
    this.reached.set(partition, offset + 1);
  }

  /** Without a target there is no accuracy for a confidence to estimate. */
  addRow(prediction: WindowPrediction, source: RowSource, hasTarget: boolean): void {
    this.span.rows++;
    if (hasTarget) this.span.confidenceSum += prediction.confidence;
    this.count(prediction, source);
  }

  addUnscored(): void {
    this.span.rows++;
    this.span.unscored++;
  }

  addLateLabel(prediction: WindowPrediction): void {
    this.span.lateLabels++;
    this.count(prediction, null);
  }

  addRejected(message: RejectedMessage): void {
    this.span.rejected++;
    if (this.rejections.length < KEPT_REJECTIONS) this.rejections.push(message);
  }

  confusion(): RunDetails['confusion'] {
    const { names } = this.labels;
    return Array.from(this.cells, ([cell, count]) => ({
      actual: names[Math.floor(cell / LABEL_SPACE)],
      predicted: names[cell % LABEL_SPACE],
      count,
    }));
  }

  private keep(prediction: WindowPrediction, source: RowSource | null): void {
    const values = source && this.keptCharacters < KEPT_CHARACTERS ? keepValues(source) : null;
    if (values) this.keptCharacters += sizeOf(values);
    this.kept.push({ prediction, source: values });
  }

  private count(prediction: WindowPrediction, source: RowSource | null): void {
    const { actual, predicted } = prediction;
    const room = this.rowsToKeep + (actual !== null && actual !== predicted ? KEPT_MISTAKES : 0);
    if (this.kept.length < room) this.keep(prediction, source);
    if (actual === null) return;
    const predictedPosition = this.labels.ofPredicted(predicted);
    const actualPosition = this.labels.ofActual(actual);
    this.span.classes.add(actualPosition, predictedPosition);
    increase(this.cells, actualPosition * LABEL_SPACE + predictedPosition, 1);
  }
}
