import { ClassCounts } from '../../evaluate/class-counts.ts';
import { MAX_UNSEEN_LABELS, OTHER_UNSEEN_LABELS } from '../../evaluate/confusion.ts';
import { MAX_CLASSES } from '../../recipe/thresholds.ts';
import type { StreamCounts } from '../types.ts';
import { LatencyHistogram } from './latency-histogram.ts';

/** Numbers the labels of a run, whose models may differ. True labels are bounded; predicted ones are by the models. */
export class RunLabels {
  readonly names: string[] = [];
  private readonly positions = new Map<string, number>();

  ofPredicted(label: string): number {
    const known = this.positions.get(label);
    if (known !== undefined) return known;
    this.positions.set(label, this.names.length);
    return this.names.push(label) - 1;
  }

  ofActual(label: string): number {
    const hasRoom = this.names.length < MAX_CLASSES + MAX_UNSEEN_LABELS;
    return this.positions.get(label) ?? this.ofPredicted(hasRoom ? label : OTHER_UNSEEN_LABELS);
  }
}

/** The counts of a window, or of a run. */
export class Span {
  rows = 0;
  /** Those of the rows that came before there was a model. */
  unscored = 0;
  rejected = 0;
  lateLabels = 0;
  confidenceSum = 0;
  latencyMs = 0;
  readonly endToEnd = new LatencyHistogram();
  readonly classes = new ClassCounts(0);

  merge(other: Span): Span {
    this.rows += other.rows;
    this.unscored += other.unscored;
    this.rejected += other.rejected;
    this.lateLabels += other.lateLabels;
    this.confidenceSum += other.confidenceSum;
    this.latencyMs += other.latencyMs;
    this.endToEnd.merge(other.endToEnd);
    this.classes.merge(other.classes);
    return this;
  }

  counts(): StreamCounts {
    const { rows, rejected, lateLabels, classes } = this;
    const hasLabels = classes.rows > 0;
    return {
      rows,
      labelled: classes.rows,
      lateLabels,
      correct: classes.correct,
      incorrect: classes.rows - classes.correct,
      rejected,
      accuracy: hasLabels ? classes.accuracy() : null,
      weightedF1: hasLabels ? classes.weightedF1() : null,
      estimatedAccuracy: this.confidenceSum > 0 ? this.confidenceSum / (rows - this.unscored) : null,
      endToEnd: this.endToEnd.summary(),
    };
  }
}
