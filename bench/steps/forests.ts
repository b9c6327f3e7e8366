/** Forests on the same rows and columns, which the forest and scoring suites share. */
import { join } from 'node:path';
import { readLayout } from '../../app/ingest/header.ts';
import { copyRows, isHeldOut } from '../data/csv-files.ts';
import type { Outcome } from '../measure/measure.ts';
import type { PeerName } from '../peers/catalog.ts';
import { showStatus } from '../report/status.ts';
import { runRiparian, targetFlags } from '../riparian.ts';
import { runJob } from '../run-job.ts';
import { oncePerRun, type Run } from '../suite.ts';
import { peerColumns } from './peer-columns.ts';

export const FOREST_WORKSPACE = 'forest';

export const FOREST_SCRIPTS = {
  'scikit-learn': 'forest_scikit_learn.py',
  ydf: 'forest_ydf.py',
  lightgbm: 'forest_lightgbm.py',
  xgboost: 'forest_xgboost.py',
  spark: 'forest_spark.py',
  'ml-cart': 'forest-ml-cart.ts',
} satisfies Partial<Record<PeerName, string>>;

export type ForestPeer = keyof typeof FOREST_SCRIPTS;

export interface PeerForest {
  readSeconds: number;
  settings: string;
  fitSeconds: number;
  trainRows: number;
  testRows: number;
  accuracy: number;
  logLoss: number;
  modelBytes: number;
}

export const splitFiles = oncePerRun(async ({ data, options, scratch }) => {
  showStatus('Writing the training and test rows');
  const train = join(scratch, 'train.csv');
  const test = join(scratch, 'test.csv');
  if (options.test) {
    await copyRows(data, train, {});
    await copyRows(await readLayout(options.test), test, { columns: data.columns });
  } else {
    await copyRows(data, train, { keep: (line) => !isHeldOut(line) });
    await copyRows(data, test, { keep: isHeldOut });
  }
  return { train, test };
});

export const trainRiparian = oncePerRun(async (run) => {
  const files = await splitFiles(run);
  const imported = await runRiparian(run, FOREST_WORKSPACE, 'import', [files.train]);
  await runRiparian(run, FOREST_WORKSPACE, 'import', [files.test]);
  const flags = [...targetFlags(run), '--test', files.test, '--trees', `${run.options.trees}`];
  const trained = await runRiparian(run, FOREST_WORKSPACE, 'train', [files.train, ...flags]);
  return { ...trained, imported };
});

export function peerFolder(run: Run, peer: ForestPeer): string {
  return join(run.scratch, peer);
}

/** Riparian's forest must have been trained, because its recipe names the columns. */
export async function trainPeer(
  run: Run,
  peer: ForestPeer,
  defaults: { trees?: number; overrides?: object } = {},
): Promise<Outcome<PeerForest>> {
  const riparianModel = (await trainRiparian(run)).findings.model!.path;
  const overrides = run.options.set.filter((setting) => setting.peer === peer);
  return runJob(run, FOREST_SCRIPTS[peer], {
    ...(await splitFiles(run)),
    ...(await peerColumns(riparianModel)),
    riparianModel,
    trees: defaults.trees ?? run.options.trees,
    overrides: {
      ...defaults.overrides,
      ...Object.fromEntries(overrides.map(({ name, value }) => [name, value])),
    },
    folder: peerFolder(run, peer),
  });
}

export const trainScikitLearn = oncePerRun((run) => trainPeer(run, 'scikit-learn'));
