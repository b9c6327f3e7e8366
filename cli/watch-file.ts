import fs from 'node:fs';
import { UserError } from '../app/common/errors.ts';

const POLL_MS = 500;

/** Calls `onChange` whenever the file is replaced or rewritten. Returns the function that stops watching. */
export function watchFile(path: string, onChange: () => void): () => void {
  if (!fs.existsSync(path)) throw new UserError(`Only a file can be watched, and there is no file ${path}.`);
  // Polling follows the name through a rename, and works on network drives.
  fs.watchFile(path, { interval: POLL_MS }, (now) => now.isFile() && onChange());
  return () => fs.unwatchFile(path);
}
