import { counted, formatShare } from '../../common/wording.ts';
import type { Metrics } from '../../evaluate/types.ts';
import type { StreamCounts } from '../types.ts';
import { difference } from './difference.ts';
import { ACCURACY_FALL, LEAST_ACCURACY_ROWS, MIN_ACCURACY_ERRORS, POOLED_ROWS } from './thresholds.ts';

/** The fewest of the latest windows that hold `POOLED_ROWS`. */
class RecentAccuracy {
  rows = 0;
  correct = 0;
  private readonly windows: { rows: number; correct: number }[] = [];

  get accuracy(): number {
    return this.correct / this.rows;
  }

  get isOneFullWindow(): boolean {
    return this.windows.length === 1 && this.rows >= POOLED_ROWS;
  }

  add(rows: number, correct: number): void {
    if (rows === 0) return;
    this.windows.push({ rows, correct });
    this.rows += rows;
    this.correct += correct;
    while (this.rows - this.windows[0].rows >= POOLED_ROWS) {
      const oldest = this.windows.shift()!;
      this.rows -= oldest.rows;
      this.correct -= oldest.correct;
    }
  }
}

/** Watches for accuracy below `least` or, without that, clearly below the accuracy on the test set. */
export class AccuracyWatch {
  private readonly test: Metrics | null;
  private readonly least: number | undefined;
  private readonly measured = new RecentAccuracy();
  private readonly estimated = new RecentAccuracy();
  private rowsSinceLabel = Infinity;
  private isRaised = false;

  constructor(test: Metrics | null, least: number | undefined) {
    this.test = test;
    this.least = least;
  }

  /** The alert's message, if there is cause for one. */
  check({ rows, labelled, correct, estimatedAccuracy }: StreamCounts, hasDrift: boolean): string | null {
    this.measured.add(labelled, correct);
    this.estimated.add(rows, rows * (estimatedAccuracy ?? 0));
    this.rowsSinceLabel = labelled > 0 ? 0 : this.rowsSinceLabel + rows;
    const lacksLabels = this.rowsSinceLabel >= POOLED_ROWS || this.measured.rows < LEAST_ACCURACY_ROWS;
    // A small or weighted forest is always too modest, but its confidence only falls if the rows change.
    const heedsEstimate = lacksLabels && (hasDrift || this.least !== undefined);
    const message =
      this.judge(this.measured, 'Accuracy', 'labelled row') ??
      (heedsEstimate ? this.judge(this.estimated, 'Estimated accuracy', 'row') : null);
    this.isRaised = message !== null;
    return message;
  }

  private judge(recent: RecentAccuracy, subject: string, noun: string): string | null {
    const standard = recent.rows < LEAST_ACCURACY_ROWS ? null : this.missedStandard(recent);
    if (standard === null) return null;
    return `${subject} is ${formatShare(recent.accuracy)} over the last ${counted(recent.rows, noun)}, below ${standard}.`;
  }

  private missedStandard(recent: RecentAccuracy): string | null {
    const { least, test } = this;
    if (least !== undefined) return this.isBelow(least, recent) ? `the limit of ${formatShare(least)}` : null;
    return test && this.hasFallen(test, recent) ? `${formatShare(test.accuracy)} on the test set` : null;
  }

  private isBelow(least: number, { accuracy, rows, isOneFullWindow }: RecentAccuracy): boolean {
    const errors = this.isRaised || isOneFullWindow ? 0 : MIN_ACCURACY_ERRORS;
    return accuracy < least - errors * Math.sqrt((least * (1 - least)) / rows);
  }

  private hasFallen(test: Metrics, recent: RecentAccuracy): boolean {
    const { size, deviations } = this.isRaised ? ACCURACY_FALL.keep : ACCURACY_FALL.raise;
    if (test.accuracy - recent.accuracy < size) return false;
    return difference(rightAndWrong(test), rightAndWrong(recent)).deviations >= deviations;
  }
}

function rightAndWrong({ rows, accuracy }: { rows: number; accuracy: number }): number[] {
  return [rows * accuracy, rows * (1 - accuracy)];
}
