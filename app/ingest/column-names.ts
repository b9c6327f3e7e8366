import { UserError } from '../common/errors.ts';
import { counted, formatCount } from '../common/wording.ts';
import { MAX_COLUMNS } from './limits.ts';

export function checkColumnCount(count: number, fileName: string): void {
  if (count > MAX_COLUMNS)
    throw new UserError(`${fileName} has more than ${formatCount(MAX_COLUMNS)} columns, which is the limit.`);
}

export function wrongNameCount(names: string[], columns: number, fileName: string): UserError {
  return new UserError(
    `${fileName} has ${counted(columns, 'column')}, and you gave ${counted(names.length, 'name')}.`,
  );
}

export const standInName = (position: number): string => `Column ${position + 1}`;

/** Gives each empty or repeated name another. */
export function distinctNames(names: string[]): { columns: string[]; warnings: string[] } {
  const written = new Set(names);
  const given = new Set<string>();
  const warnings: string[] = [];
  const columns = names.map((name, index) => {
    let column = name;
    if (name === '' || given.has(name)) {
      const base = name || standInName(index);
      column = base;
      for (let copy = 2; written.has(column) || given.has(column); copy++) column = `${base} (${copy})`;
      const fault = name === '' ? 'has no name' : `repeats the name "${name}"`;
      warnings.push(`Column ${index + 1} ${fault}, so it is called "${column}".`);
    }
    given.add(column);
    return column;
  });
  return { columns, warnings };
}
