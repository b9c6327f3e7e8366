/** The worker threads' entry: the source when run from source, and otherwise the bundle beside this one. */
export function workerScript(): URL {
  const path = import.meta.url.endsWith('.ts') ? '../worker.ts' : './worker.cjs';
  return new URL(path, import.meta.url);
}
