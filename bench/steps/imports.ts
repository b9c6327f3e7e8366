/** Imports of the whole file, which the import and scale suites share. */
import { join } from 'node:path';
import { bytesOnDisk, readThrough } from '../data/disk.ts';
import type { Outcome } from '../measure/measure.ts';
import { runRiparian, workspacePath } from '../riparian.ts';
import { runJob } from '../run-job.ts';
import { oncePerRun, type Run } from '../suite.ts';

/** The name of both the workspace and its data set. */
export const WHOLE = 'whole';

export interface ColumnCounts {
  missing: number;
  distinct: number;
}

export interface PeerCounts {
  loadSeconds: number;
  totalSeconds: number;
  rows: number;
  columns: ColumnCounts[];
}

export const importWhole = oncePerRun(async (run) => {
  const csvBytes = await readThrough(run.data.path);
  const outcome = await runRiparian(run, WHOLE, 'import', [run.data.path, '--name', WHOLE]);
  const storedBytes = outcome.failure ? undefined : bytesOnDisk(workspacePath(run, WHOLE));
  return { ...outcome, csvBytes, storedBytes };
});

export function databasePath(run: Run): string {
  return join(run.scratch, 'whole.duckdb');
}

export async function countWithPeer(run: Run, peer: 'duckdb' | 'polars'): Promise<Outcome<PeerCounts>> {
  const { path, parts, columns } = run.data;
  await readThrough(path);
  return runJob(run, `count_${peer}.py`, {
    path,
    delimiter: String.fromCharCode(parts[0].dialect.delimiter),
    width: columns.length,
    database: databasePath(run),
  });
}

export const countWithDuckDb = oncePerRun((run) => countWithPeer(run, 'duckdb'));
