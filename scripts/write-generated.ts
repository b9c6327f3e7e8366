import { existsSync, readFileSync, writeFileSync } from 'node:fs';

/** Leaves a file alone if it is up to date, since another suite of tests may be reading it. */
export function writeGenerated(path: string, text: string): void {
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
}
