import { rmSync } from 'node:fs';
import { isDiskFull } from '../common/errors.ts';

export function removeIfPossible(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // Windows keeps a file that another job is reading. It then counts among the leftovers.
  }
}

/** The entry goes first, so that none is left without its file; unless only the file can make room for that change. */
export function removeEntry(path: string, forget: () => void): void {
  try {
    forget();
  } catch (error) {
    if (!isDiskFull(error)) throw error;
    removeIfPossible(path);
    forget();
  }
  removeIfPossible(path);
}
