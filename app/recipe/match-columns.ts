import { UserError } from '../common/errors.ts';
import { listNames } from '../common/wording.ts';
import type { Recipe } from './recipe.ts';

export const ABSENT = -1;

/** Where a recipe's inputs are in a table. */
export interface ColumnMatch {
  /** For each input of the recipe, its position or `ABSENT`. */
  positions: number[];
  target: number;
  warnings: string[];
}

function looseName(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** R puts an X before a name that does not start with a letter. */
function looseNameInR(name: string): string {
  return looseName(name.replace(/^(?=\P{L})/u, 'X'));
}

/** The column with this name; or else the only one whose name differs just in case and punctuation. */
export function findColumn(columns: string[], name: string, taken: string[] = []): number {
  const exact = columns.indexOf(name.trim());
  if (exact !== ABSENT) return exact;
  if (looseName(name) === '') return ABSENT;
  for (const loosen of [looseName, looseNameInR]) {
    const loose = loosen(name.trim());
    const alike = columns.filter((column) => loosen(column) === loose && !taken.includes(column));
    if (alike.length > 0) return alike.length === 1 ? columns.indexOf(alike[0]) : ABSENT;
  }
  return ABSENT;
}

export function requireColumn(columns: string[], name: string): number {
  const position = findColumn(columns, name);
  if (position !== ABSENT) return position;
  throw new UserError(`There is no column "${name}". The columns are ${listNames(columns)}.`);
}

export function matchColumns(recipe: Recipe, columns: string[]): ColumnMatch {
  const names = recipe.inputs.map(({ name }) => name);
  const taken = recipe.target ? [...names, recipe.target.name] : names;
  const positions = names.map((name) => findColumn(columns, name, taken));
  const absent = names.filter((_, index) => positions[index] === ABSENT);
  if (absent.length * 2 > names.length) {
    throw new UserError(
      `The data lacks ${absent.length} of the model's ${names.length} columns: ${listNames(absent)}. ` +
        `It has ${listNames(columns)}.`,
    );
  }
  const warnings = absent.map((name) => `The data has no column "${name}", so it is scored as missing.`);
  const target = recipe.target ? findColumn(columns, recipe.target.name, taken) : ABSENT;
  return { positions, target, warnings };
}
