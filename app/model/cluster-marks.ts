/** What marks a cluster: the plain statements that are most often true of its rows and not of the rest. */
import { positionOfLargest, range, sum } from '../common/arrays.ts';
import { inTurns } from '../common/in-turns.ts';
import { MOST_AXES } from '../learn/k-means/tuning.ts';
import { codesOf, type FeatureMatrix } from '../recipe/feature-matrix.ts';
import { clockText, WEEKDAYS } from '../recipe/prepare/time-text.ts';
import {
  type ColumnRecipe,
  type Feature,
  FIRST_LEVEL_CODE,
  MISSING_CODE,
  type NumberFeature,
  OTHER_CODE,
  type Recipe,
} from '../recipe/recipe.ts';
import type { ClusterMark } from './summary.ts';

const MOST_MARKS = 4;
/** A statement that is only so much more often true in a cluster says little about it. */
const LEAST_LEAD = 0.1;

function describeSide(
  { format }: ColumnRecipe,
  { part }: NumberFeature,
  cut: number,
  isAbove: boolean,
): string {
  if (format === 'number') return `${isAbove ? 'above' : 'at most'} ${Number(cut.toPrecision(12))}`;
  const side = isAbove ? 'from' : 'before';
  if (part === 'weekday') return `${side} ${WEEKDAYS[Math.ceil(cut)]}`;
  if (part === 'time-of-day' || (part === 'value' && format === 'time'))
    return `${side} ${clockText(Math.ceil(cut))}`;
  if (part === 'value') return `${side} ${new Date(cut).toISOString().slice(0, 16).replace('T', ' ')}`;
  return `${side} ${part} ${Math.ceil(cut)}`;
}

/** From rows by code, the share of them that each statement is true of. The first is "is missing". */
function sharesOf(feature: Feature, counts: Int32Array): number[] {
  const rows = sum(counts) || 1;
  if (feature.type === 'category')
    return Array.from(counts, (count, code) => (code === OTHER_CODE ? 0 : count / rows));
  let below = 0;
  const atMost = feature.cuts.map((_, cut) => (below += counts[cut + 1]));
  const above = atMost.map((count) => rows - counts[MISSING_CODE] - count);
  return [counts[MISSING_CODE], ...atMost, ...above].map((count) => count / rows);
}

function describeStatement(column: ColumnRecipe, feature: Feature, statement: number): string {
  if (statement === MISSING_CODE) return 'is missing';
  if (feature.type === 'category') return `is ${feature.levels[statement - FIRST_LEVEL_CODE]}`;
  const { cuts } = feature;
  return describeSide(column, feature, cuts[(statement - 1) % cuts.length], statement > cuts.length);
}

/** By cluster, strongest first, and one at most for a column. The matrix's classes are the clusters. */
export async function findMarks(
  recipe: Recipe,
  matrix: FeatureMatrix,
  rows: Int32Array,
  k: number,
  signal: AbortSignal,
): Promise<ClusterMark[][]> {
  const codes = codesOf(matrix, rows);
  const features = recipe.columns.flatMap((column) =>
    column.features.map((feature) => ({ column, feature })),
  );
  const marks = range(k).map((): ClusterMark[] => []);

  function markBy(index: number): void {
    const { column, feature } = features[index];
    const width = feature.type === 'category' ? MOST_AXES : feature.cuts.length + 2;
    const overall = new Int32Array(width);
    const byCluster = marks.map(() => new Int32Array(width));
    rows.forEach((row, place) => {
      const code = codes[place * matrix.stride + index];
      overall[code < width ? code : OTHER_CODE]++;
      byCluster[matrix.classes[row]][code < width ? code : OTHER_CODE]++;
    });
    const overallShares = sharesOf(feature, overall);
    byCluster.forEach((counts, cluster) => {
      const shares = sharesOf(feature, counts);
      const best = positionOfLargest(shares.map((share, statement) => share - overallShares[statement]));
      const mark = { column: column.name, share: shares[best], overallShare: overallShares[best] };
      if (leadOf(mark) >= LEAST_LEAD)
        marks[cluster].push({ ...mark, condition: describeStatement(column, feature, best) });
    });
  }
  await inTurns(features.length, signal, markBy, 1);
  return marks.map((own) =>
    own
      .sort((left, right) => leadOf(right) - leadOf(left))
      .filter((mark) => mark === own.find(({ column }) => column === mark.column))
      .slice(0, MOST_MARKS),
  );
}

function leadOf({ share, overallShare }: Omit<ClusterMark, 'condition'>): number {
  return share - overallShare;
}
