import type { ConfusionCell } from '../../app/evaluate/types.ts';
import type { RunDetails } from '../../app/stream/types.ts';

/** The part of a model's metrics that a run has too. */
export interface Confusion {
  /** Largest first. */
  classes: { label: string }[];
  confusion: ConfusionCell[];
}

export function confusionOfCells(cells: RunDetails['confusion']): Confusion {
  const support = new Map<string, number>();
  for (const { actual, predicted, count } of cells) {
    support.set(actual, (support.get(actual) ?? 0) + count);
    support.set(predicted, support.get(predicted) ?? 0);
  }
  const classes = [...support].sort(([, a], [, b]) => b - a).map(([label]) => ({ label }));
  const positions = new Map(classes.map(({ label }, position) => [label, position]));
  const confusion = cells.map(({ actual, predicted, count }) => ({
    actual: positions.get(actual)!,
    predicted: positions.get(predicted)!,
    count,
  }));
  return { classes, confusion };
}

export interface ConfusionPage {
  labels: string[];
  /** By actual and then predicted class. A last row and column gather the other classes, if any. */
  counts: number[][];
}

/** A square of the confusion matrix along its diagonal, small enough to read. */
export function confusionPage(
  { classes, confusion }: Confusion,
  offset: number,
  size: number,
): ConfusionPage {
  const labels = classes.slice(offset, offset + size).map(({ label }) => label);
  const others = labels.length;
  const side = classes.length > size ? others + 1 : others;
  const counts = Array.from({ length: side }, () => new Array<number>(side).fill(0));
  const position = (index: number): number =>
    index >= offset && index < offset + others ? index - offset : others;
  for (const { actual, predicted, count } of confusion)
    counts[position(actual)][position(predicted)] += count;
  return { labels, counts };
}
