import type { ConfusionCell } from '../../../app/evaluate/types.ts';
import type { RunDetails } from '../../../app/stream/types.ts';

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

/** A cell by its classes, which stays the same cell when a run's classes change places. */
export interface CellLabels {
  actual: string;
  predicted: string;
}

export type Normalisation = 'row' | 'column' | 'none';

export interface Margins {
  /** By actual class. */
  rows: number[];
  /** By predicted class. */
  columns: number[];
  largestCell: number;
}

export function marginsOf({ classes, confusion }: Confusion): Margins {
  const margins = { rows: classes.map(() => 0), columns: classes.map(() => 0), largestCell: 0 };
  for (const { actual, predicted, count } of confusion) {
    margins.rows[actual] += count;
    margins.columns[predicted] += count;
    margins.largestCell = Math.max(margins.largestCell, count);
  }
  return margins;
}

/** From 0 to 1. */
export function shareOf(cell: ConfusionCell, margins: Margins, by: Normalisation): number {
  if (by === 'none') return cell.count / margins.largestCell;
  return cell.count / (by === 'row' ? margins.rows[cell.actual] : margins.columns[cell.predicted]);
}
