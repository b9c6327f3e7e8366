import { statSync } from 'node:fs';
import { UserError } from '../common/errors.ts';
import { listNames } from '../common/wording.ts';

export function kindAt(path: string): 'file' | 'folder' | null {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return null;
  }
}

export function notFound(what: string, wanted: string, names: string[]): UserError {
  const known = names.length > 0 ? ` The workspace has ${listNames(names)}.` : '';
  return new UserError(`There is no file or ${what} named "${wanted}".${known}`);
}
