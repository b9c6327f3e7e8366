import { bulkOf } from './bulk.ts';
import { addSteps, finding, rowsAndShare } from './finding.ts';
import type { Matches, SampledColumn } from './sampled-column.ts';
import { COORDINATE_DISTANCE, COORDINATE_TAIL, EXAMPLES_SHOWN } from './thresholds.ts';
import type { Finding } from './types.ts';

/** The values of a latitude or longitude that lie far from the rest. */
export interface Outliers extends Matches {
  column: string;
  /** Nearly all values lie within these. */
  usual: [number, number];
  /** The values beyond these are outliers. */
  limits: [number, number];
}

/** To about 100 metres. */
const rounded = (degrees: number, round: (value: number) => number): number => round(degrees * 1000) / 1000;

export function findOutliers(column: SampledColumn): Outliers | null {
  const { name, histogram } = column.profile;
  const degrees = new Set(column.present.map(({ value }) => column.quantityOf(value)));
  degrees.delete(NaN);
  // Unknown places are often put at 0, and one such value is enough to stretch the bulk of a small table.
  degrees.delete(0);
  const { low, high, width } = bulkOf(degrees, COORDINATE_TAIL);
  if (!histogram || !(width > 0)) return null;
  const min = rounded(low - COORDINATE_DISTANCE * width, Math.floor);
  const max = rounded(high + COORDINATE_DISTANCE * width, Math.ceil);
  if (histogram.min >= min && histogram.max <= max) return null;
  const { values, ...counts } = column.matching((value) => {
    const quantity = column.quantityOf(value);
    return quantity < min || quantity > max;
  });
  return {
    ...counts,
    // The exact range shows that there is one, even if the sample has none.
    rows: Math.max(1, counts.rows),
    values: values.slice(0, Math.floor(EXAMPLES_SHOWN / 2)),
    column: name,
    usual: [rounded(low, Math.floor), rounded(high, Math.ceil)],
    limits: [min, max],
  };
}

/** `pair` has the outliers of a latitude, of its longitude, or of both. */
export function describeOutliers(pair: Outliers[], tableRows: number): Finding {
  const sentences = pair.map(
    ({ column, rows, usual }) =>
      `"${column}" is far from its usual ${usual.join(' to ')} in ${rowsAndShare(rows, tableRows)}.`,
  );
  const steps = pair.map(({ column, limits: [min, max] }) => ({
    step: 'blank-outside' as const,
    columns: [column],
    min: String(min),
    max: String(max),
  }));
  return finding({
    kind: 'outlying-coordinates',
    severity: 'moderate',
    columns: pair.map(({ column }) => column),
    rows: Math.max(...pair.map(({ rows }) => rows)),
    evidence: sentences.join(' '),
    examples: pair.flatMap(({ values }) => values),
    sampled: pair.some(({ sampled }) => sampled),
    remedies: [addSteps('Make missing', ...steps)],
  });
}
