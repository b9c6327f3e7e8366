import { join } from 'node:path';
import { counted } from '../../app/common/wording.ts';
import type { Outcome } from '../measure/measure.ts';
import { ratio } from '../report/cells.ts';
import { runRiparian } from '../riparian.ts';
import { runJob } from '../run-job.ts';
import {
  FOREST_WORKSPACE,
  peerFolder,
  splitFiles,
  trainRiparian,
  trainScikitLearn,
} from '../steps/forests.ts';
import type { Run, Suite } from '../suite.ts';

/** Enough for a steady rate. */
const BATCH = { mostRows: 200_000, passes: 3 };

interface Scored {
  rows: number;
  /** Absent when the whole process is what counts. */
  seconds: number;
  loadSeconds: number;
}

type Scoring = () => Promise<Outcome<Scored>>;

async function compare(run: Run, title: string, riparian: Scoring, scikitLearn: Scoring): Promise<void> {
  const addRow = run.report.table(`Scoring with ${counted(run.options.trees, 'tree')}: ${title}`, {
    name: ['Contestant', 'text'],
    rate: ['Rows a second', 'count'],
    seconds: ['Time', 'seconds'],
    ratio: ['To Riparian', 'ratio'],
    loadSeconds: ['Loading the model', 'seconds'],
    peakBytes: ['Peak memory', 'bytes'],
    rows: ['Rows', 'count'],
  });
  const secondsOf = (outcome: Outcome<Scored>): number | undefined =>
    outcome.findings.seconds ?? outcome.seconds;
  const ours = await riparian();
  function add(name: string, outcome: Outcome<Scored>): void {
    const { rows, loadSeconds } = outcome.findings;
    const seconds = secondsOf(outcome);
    const figures = { rate: ratio(rows, seconds), seconds, ratio: ratio(seconds, secondsOf(ours)) };
    addRow({ name, ...figures, loadSeconds, peakBytes: outcome.peakBytes, rows }, outcome.failure);
  }

  add('Riparian', ours);
  if (!run.options.peers.includes('scikit-learn')) return;
  const { failure } = await trainScikitLearn(run);
  if (failure) addRow({ name: 'scikit-learn' }, { ...failure, cause: `no model: ${failure.cause}` });
  else add('scikit-learn', await scikitLearn());
}

export const scoringSuite: Suite = {
  peers: ['scikit-learn'],
  needsTarget: true,
  async run(run) {
    const { findings, failure } = await trainRiparian(run);
    if (!findings.model)
      return run.report.fault(`Nothing was scored. Riparian's training: ${failure?.cause}.`);
    const model = findings.model.path;
    const { test } = await splitFiles(run);
    const folder = peerFolder(run, 'scikit-learn');
    const out = join(run.scratch, 'predictions.csv');

    await compare(
      run,
      'the model alone',
      () => runJob(run, 'score-encoded.ts', { model, test, ...BATCH }),
      () => runJob(run, 'score_scikit_learn.py', { folder, test, ...BATCH }),
    );
    run.report.note(
      `One thread each, on test rows that are already encoded. The time is the best of ${BATCH.passes} ` +
        'passes, and leaves out loading the model.',
    );
    await compare(
      run,
      'from CSV to CSV',
      () => runRiparian(run, FOREST_WORKSPACE, 'predict', [model, test, '--out', out]),
      () => runJob(run, 'predict_scikit_learn.py', { folder, test, out }),
    );
    run.report.note(
      'The time is the whole process: starting, loading the model, reading, encoding, scoring and writing. ' +
        'Polars reads, encodes and writes for scikit-learn.',
    );
  },
};
