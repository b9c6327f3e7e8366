/** An object of raw values, as the cells that a file would hold. */
import { listNames } from '../common/wording.ts';
import { ABSENT, columnFinder } from '../recipe/find-column.ts';
import type { InputColumn } from '../recipe/prepare/preparation.ts';
import type { Recipe } from '../recipe/recipe.ts';

/** Bounds the memory of rows that keep bringing other keys. */
const MOST_KEY_LISTS_REMEMBERED = 1000;

function typeOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

function toCell(value: unknown, { name, format, decimalMark }: InputColumn): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined || Number.isNaN(value)) return '';
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  // Among decimal commas, the point in 1.234 would set off thousands.
  if (typeof value === 'number') return String(value).replace('.', format === 'number' ? decimalMark : '.');
  // A Date is among these: only the caller knows the time zone of the training data.
  throw new TypeError(`Give "${name}" as a string, a number, a boolean or null, not as ${typeOf(value)}.`);
}

/** Rows often leave out their missing values, so one is refused only if it has no known column at all. */
function findInputs({ inputs, trainingColumns }: Recipe, keys: string[]): number[] {
  const columns = keys.map((key) => key.trim());
  const names = inputs.map(({ name }) => name);
  const known = [...names, ...trainingColumns];
  const find = columnFinder(columns);
  if (keys.length > 0 && known.every((name) => find(name) === ABSENT)) {
    throw new Error(
      `The row has none of the model's columns: ${listNames(names)}. It has ${listNames(keys)}.`,
    );
  }
  return names.map(columnFinder(columns, known));
}

/** Returns the function that gives a row's cell for each of the recipe's inputs. */
export function cellReader(recipe: Recipe): (row: object) => string[] {
  const positionsByKeys = new Map<string, number[]>();

  function positionsAmong(keys: string[]): number[] {
    const list = JSON.stringify(keys);
    if (positionsByKeys.size === MOST_KEY_LISTS_REMEMBERED) positionsByKeys.clear();
    if (!positionsByKeys.has(list)) positionsByKeys.set(list, findInputs(recipe, keys));
    return positionsByKeys.get(list)!;
  }

  return (row) => {
    if (typeOf(row) !== 'Object')
      throw new TypeError(`Give one row, as an object of values by column name, not as ${typeOf(row)}.`);
    const values: unknown[] = Object.values(row);
    return positionsAmong(Object.keys(row)).map((position, input) =>
      position === ABSENT ? '' : toCell(values[position], recipe.inputs[input]),
    );
  };
}
