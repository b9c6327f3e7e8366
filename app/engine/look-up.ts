import { statSync } from 'node:fs';
import { UserError } from '../common/errors.ts';
import { didYouMean } from '../common/near-names.ts';
import { listNames } from '../common/wording.ts';

export function kindAt(path: string): 'file' | 'folder' | null {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return null;
  }
}

/** The same for every name of one file. */
export function identity(location: string): string {
  if (kindAt(location) !== 'file') return location;
  const { dev, ino } = statSync(location, { bigint: true });
  return `${dev}:${ino}`;
}

export function notFound(what: string, wanted: string, names: string[]): UserError {
  const known = names.length > 0 ? ` The workspace has ${listNames(names)}.` : '';
  const near = didYouMean(wanted, names);
  return new UserError(`There is no file or ${what} named "${wanted}".${near ? ` ${near}` : known}`);
}
