import { MOST_DEGREES } from '../explore/coordinates.ts';
import { type Bulk, bulkOf } from './bulk.ts';
import { addSteps, finding, rowsAndShare } from './finding.ts';
import type { Matches, SampledColumn } from './sampled-column.ts';
import { COORDINATE_CORE, COORDINATE_DISTANCE, COORDINATE_TAIL, EXAMPLES_SHOWN } from './thresholds.ts';
import type { Finding } from './types.ts';

/** The values of a latitude or longitude that lie far from the rest. */
export interface Outliers extends Matches {
  column: string;
  /** Nearly all values lie within these. */
  usual: [number, number];
  /** The values beyond these are outliers. */
  limits: [number, number];
  /** None of them can be a real place that merely lies far off. */
  areImpossible: boolean;
}

/** To about 100 metres. */
const rounded = (degrees: number, round: (value: number) => number): number => round(degrees * 1000) / 1000;

export type Axis = keyof typeof MOST_DEGREES;

/** Longitudes are also counted from 0 to 360. */
const VALID_DEGREES: Record<Axis, [number, number]> = {
  latitude: [-MOST_DEGREES.latitude, MOST_DEGREES.latitude],
  longitude: [-MOST_DEGREES.longitude, 2 * MOST_DEGREES.longitude],
};

function usualDegrees(degrees: Set<number>): Bulk {
  const [most, core] = [COORDINATE_TAIL, COORDINATE_CORE.tail].map((tail) => bulkOf(degrees, tail));
  return most.width > COORDINATE_CORE.narrowing * core.width ? core : most;
}

export function findOutliers(column: SampledColumn, axis: Axis): Outliers | null {
  const [least, most] = VALID_DEGREES[axis];
  const { name, histogram } = column.profile;
  const quantities = column.present.map(({ value }) => column.quantityOf(value));
  const degrees = new Set(quantities.filter((quantity) => quantity >= least && quantity <= most));
  // Unknown places are often put at 0, and one such value is enough to stretch the bulk of a small table.
  degrees.delete(0);
  const { low, high, width } = usualDegrees(degrees);
  if (!histogram || !(width > 0)) return null;
  const min = Math.max(least, rounded(low - COORDINATE_DISTANCE * width, Math.floor));
  const max = Math.min(most, rounded(high + COORDINATE_DISTANCE * width, Math.ceil));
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
    areImpossible:
      values.length > 0 &&
      values
        .map(({ value }) => column.quantityOf(value))
        .every((quantity) => quantity === 0 || quantity <= least || quantity >= most),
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
    needsJudgement: !pair.some(({ areImpossible }) => areImpossible),
  });
}
