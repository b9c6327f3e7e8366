import { UserError } from '../common/errors.ts';
import { noSuchColumn } from '../common/no-such-column.ts';
import { listNames } from '../common/wording.ts';
import { standInName } from '../ingest/column-names.ts';
import { ABSENT, columnFinder, findColumn } from './find-column.ts';
import type { Recipe } from './recipe.ts';

/** Where a recipe's inputs are in a table. */
export interface ColumnMatch {
  /** For each input of the recipe, its position or `ABSENT`. */
  positions: number[];
  target: number;
  warnings: string[];
}

export function requireColumn(columns: string[], name: string): number {
  const position = findColumn(columns, name);
  if (position !== ABSENT) return position;
  throw noSuchColumn(name, columns);
}

/** A table without a header has the columns of the training data if it has as many, with or without the target. */
export function nameColumns(
  { trainingColumns, target }: Recipe,
  columns: string[],
): { columns: string[]; warnings: string[] } {
  const unlabelled = trainingColumns.filter((name) => name !== target?.name);
  const names = [trainingColumns, unlabelled].find(({ length }) => length === columns.length);
  const isNameless = columns.every((name, position) => name === standInName(position));
  if (!names || !isNameless || names.every((name, position) => name === columns[position]))
    return { columns, warnings: [] };
  const warning = `The data names no columns, so they are taken to be those of the training data: ${listNames(names)}. If they are not, name them (--names).`;
  return { columns: names, warnings: [warning] };
}

export function matchColumns(recipe: Recipe, written: string[]): ColumnMatch {
  const { columns, warnings } = nameColumns(recipe, written);
  const names = recipe.inputs.map(({ name }) => name);
  // What was a column of its own in training never stands in for one with a like name.
  const taken = [...names, ...recipe.trainingColumns, ...(recipe.target ? [recipe.target.name] : [])];
  const find = columnFinder(columns, taken);
  const positions = names.map(find);
  const absent = names.filter((_, index) => positions[index] === ABSENT);
  if (absent.length * 2 > names.length) {
    throw new UserError(
      `The data lacks ${absent.length} of the model's ${names.length} columns: ${listNames(absent)}. ` +
        `It has ${listNames(columns)}.`,
    );
  }
  warnings.push(...absent.map((name) => `The data has no column "${name}", so it is scored as missing.`));
  const target = recipe.target ? find(recipe.target.name) : ABSENT;
  return { positions, target, warnings };
}
