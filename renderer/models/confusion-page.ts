import type { Metrics } from '../../app/evaluate/types.ts';

export interface ConfusionPage {
  labels: string[];
  /** By actual and then predicted class. A last row and column gather the other classes, if any. */
  counts: number[][];
}

/** A square of the confusion matrix along its diagonal, small enough to read. */
export function confusionPage({ classes, confusion }: Metrics, offset: number, size: number): ConfusionPage {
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
