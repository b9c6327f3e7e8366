import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '..');
export const BENCH = import.meta.dirname;
/** Holds the peers, the results, and a run's scratch files, which can be too large for a temporary folder. */
export const CACHE = join(ROOT, '.cache', 'bench');
