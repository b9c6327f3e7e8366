/** A peer's best model for a task. The result is kept, since it does not change when Riparian does. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readLayout } from '../../app/ingest/header.ts';
import { copyRows } from '../data/csv-files.ts';
import type { Outcome } from '../measure/measure.ts';
import { BENCH, CACHE } from '../paths.ts';
import { REQUIREMENTS } from '../peers/install.ts';
import { runJob } from '../run-job.ts';
import type { Run } from '../suite.ts';
import type { PeerColumns } from './peer-columns.ts';

export const SEARCH_PEERS = ['lightgbm', 'catboost', 'ydf'] as const;

const KEPT = join(CACHE, 'accuracy');
/** What a result can depend on, beside the peer's own script. */
const SHARED_SCRIPTS = ['search.py', 'encoder.py', 'quantities.py', 'metrics.py'];

export interface PeerSearch {
  accuracy: number;
  logLoss: number;
  auc: number;
  rounds: number;
  /** The chosen model had not finished. */
  wasCutShort: boolean;
  cpuSeconds: number;
  settings: string;
}

export interface TaskFiles {
  train: string;
  test: string;
}

function fingerprint(paths: string[], request: object): string {
  const hash = createHash('sha1').update(JSON.stringify(request));
  for (const path of paths) hash.update(readFileSync(path));
  return hash.digest('hex').slice(0, 12);
}

async function writePlainFiles({ scratch }: Run, files: TaskFiles): Promise<TaskFiles> {
  const plain = { train: join(scratch, 'task-train.csv'), test: join(scratch, 'task-test.csv') };
  for (const side of ['train', 'test'] as const)
    await copyRows(await readLayout(files[side]), plain[side], {});
  return plain;
}

export async function searchWithPeer(
  run: Run,
  peer: (typeof SEARCH_PEERS)[number],
  task: string,
  files: TaskFiles,
  columns: PeerColumns,
): Promise<Outcome<PeerSearch>> {
  const script = `search_${peer}.py`;
  const request = { ...columns, fitLimit: run.options.fitLimit };
  const scripts = [script, ...SHARED_SCRIPTS].map((name) => join(BENCH, 'python', name));
  const inputs = fingerprint([files.train, files.test, REQUIREMENTS, ...scripts], request);
  const kept = join(KEPT, `${task}-${peer}-${inputs}.json`);
  if (existsSync(kept)) return JSON.parse(readFileSync(kept, 'utf8')) as Outcome<PeerSearch>;

  const plain = await writePlainFiles(run, files);
  // One thread, so that the limit buys the same work on any number of cores.
  const outcome = await runJob<PeerSearch>(run, script, { ...request, ...plain, threads: 1 });
  if (!outcome.failure) {
    mkdirSync(KEPT, { recursive: true });
    writeFileSync(kept, JSON.stringify(outcome));
  }
  return outcome;
}
