import { sum } from '../common/arrays.ts';
import { formatShare, listNames } from '../common/wording.ts';
import { ABSENT } from '../recipe/find-column.ts';
import { matchColumns } from '../recipe/match-columns.ts';
import { ABSENT_IMPORTANCE_WORTH_A_WARNING } from '../recipe/thresholds.ts';
import type { Model } from './model.ts';

/** Tells an absent column that the model leans on from one that it can do without. */
export function absentImportanceWarnings({ recipe, report }: Model, columns: string[]): string[] {
  const { positions } = matchColumns(recipe, columns);
  const absent = recipe.inputs.filter((_, index) => positions[index] === ABSENT).map(({ name }) => name);
  const lost = report.importance.filter(({ column }) => absent.includes(column));
  const share = sum(lost.map(({ importance }) => importance));
  if (share < ABSENT_IMPORTANCE_WORTH_A_WARNING) return [];
  return [
    `The data lacks ${formatShare(share)} of the model's importance, so it may be far less accurate than in its ` +
      `test. Train again without ${listNames(lost.map(({ column }) => column))} (--exclude).`,
  ];
}
