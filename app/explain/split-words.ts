/** A split of codes as a question about a column. */
import { formatCount } from '../common/wording.ts';
import {
  type CategoryFeature,
  type ColumnRecipe,
  type Feature,
  FIRST_LEVEL_CODE,
  MISSING_CODE,
  type NumberFeature,
  OTHER_CODE,
} from '../recipe/recipe.ts';
import { quantityText } from './quantity-text.ts';
import { NAMED_IN_A_NODE } from './thresholds.ts';

export interface SplitWords {
  subject: string;
  test: string;
  /** Whether the rows that pass the test are those that go left. */
  leftIsYes: boolean;
}

function levelTest({ levels }: CategoryFeature, codes: number[]): string {
  const named = codes.filter((code) => code >= FIRST_LEVEL_CODE);
  const parts = named.slice(0, NAMED_IN_A_NODE).map((code) => `"${levels[code - FIRST_LEVEL_CODE]}"`);
  if (named.length > parts.length) parts.push(`${formatCount(named.length - parts.length)} more`);
  if (codes.includes(OTHER_CODE)) parts.push('a rare value');
  if (codes.includes(MISSING_CODE)) parts.push('missing');
  const last = parts.pop() ?? 'nothing';
  return `is ${parts.length > 0 ? `${parts.join(', ')} or ${last}` : last}`;
}

function rangeTest({ format }: ColumnRecipe, { cuts, part }: NumberFeature, codes: number[]): string {
  const present = codes.filter((code) => code !== MISSING_CODE);
  if (present.length === 0) return 'is missing';
  const bounds = [
    ['>', cuts[Math.min(...present) - 2]],
    ['≤', cuts[Math.max(...present) - 1]],
  ] as const;
  const test = bounds
    .flatMap(([sign, cut]) => (cut === undefined ? [] : `${sign} ${quantityText(format, part, cut)}`))
    .join(' and ');
  if (test === '') return 'is not missing';
  return present.length < codes.length ? `${test}, or missing` : test;
}

/** `left` and `right` are the codes that go each way, most common first. */
export function splitWords(
  column: ColumnRecipe,
  feature: Feature,
  left: number[],
  right: number[],
): SplitWords {
  if (feature.type === 'number') {
    const part = feature.part === 'value' ? '' : ` (${feature.part.replaceAll('-', ' ')})`;
    return { subject: column.name + part, test: rangeTest(column, feature, left), leftIsYes: true };
  }
  const leftIsYes = right.length === 0 || (left.length > 0 && left.length <= right.length);
  return { subject: column.name, test: levelTest(feature, leftIsYes ? left : right), leftIsYes };
}
