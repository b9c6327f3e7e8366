import { join } from 'node:path';
import type { Results } from '../../app/api.ts';
import { copyRows } from '../data/csv-files.ts';
import type { Outcome } from '../measure/measure.ts';
import { formatCell, ratio } from '../report/cells.ts';
import { showStatus } from '../report/status.ts';
import { runRiparian, targetFlags } from '../riparian.ts';
import { countWithDuckDb, importWhole, WHOLE } from '../steps/imports.ts';
import type { Run, Suite } from '../suite.ts';

const TENTH = 'tenth';

type Sizes<Findings> = Record<'tenth' | 'whole', Outcome<Findings>>;

async function writeTenth(run: Run, rows: number): Promise<string> {
  showStatus('Writing the first tenth');
  const path = join(run.scratch, run.data.path.endsWith('.gz') ? 'tenth.csv.gz' : 'tenth.csv');
  await copyRows(run.data, path, { mostRows: Math.ceil(rows / 10) });
  return path;
}

/** Returns the outcomes of training, if it got that far. */
async function compareSizes(run: Run): Promise<Sizes<Results['train']> | undefined> {
  const addRow = run.report.table('Ten times the rows', {
    step: ['Step', 'text'],
    size: ['Size', 'text'],
    seconds: ['Time', 'seconds'],
    ratio: ['To the tenth', 'ratio'],
    peakBytes: ['Peak memory', 'bytes'],
    memoryRatio: ['To the tenth', 'ratio'],
  });
  async function atBothSizes<Findings>(
    step: string,
    perform: (size: typeof TENTH | typeof WHOLE) => Promise<Outcome<Findings>>,
  ): Promise<Sizes<Findings>> {
    const tenth = await perform(TENTH);
    addRow({ step, size: TENTH, seconds: tenth.seconds, peakBytes: tenth.peakBytes }, tenth.failure);
    const whole = await perform(WHOLE);
    const { seconds, peakBytes } = whole;
    const ratios = { ratio: ratio(seconds, tenth.seconds), memoryRatio: ratio(peakBytes, tenth.peakBytes) };
    addRow({ step, size: WHOLE, seconds, peakBytes, ...ratios }, whole.failure);
    return { tenth, whole };
  }

  const imported = await importWhole(run);
  if (!imported.findings.rows) return void addRow({ step: 'Import', size: WHOLE }, imported.failure);
  const files = { tenth: await writeTenth(run, imported.findings.rows), whole: run.data.path };
  await atBothSizes('Import and profile', async (size) =>
    size === WHOLE ? imported : runRiparian(run, size, 'import', [files[size], '--name', size]),
  );
  const trained = await atBothSizes('Train', (size) =>
    runRiparian(run, size, 'train', [size, ...targetFlags(run)]),
  );
  if (trained.tenth.failure || trained.whole.failure) return trained;
  const out = join(run.scratch, 'predictions.csv');
  await atBothSizes('Predict', (size) =>
    runRiparian(run, size, 'predict', [trained[size].findings.model!.path, files[size], '--out', out]),
  );
  run.report.note(
    'The tenth is the first tenth of the rows. Each size predicts its own CSV with its own model.',
  );
  return trained;
}

async function compareModels(run: Run, trained: Sizes<Results['train']>): Promise<void> {
  const addRow = run.report.table('The default forest at each size', {
    size: ['Size', 'text'],
    trainRows: ['Training rows', 'count'],
    trees: ['Trees', 'count'],
    modelBytes: ['Model', 'bytes'],
    heldOutAccuracy: ['Accuracy, own held-out rows', 'score'],
    accuracy: ['Accuracy, test file', 'score'],
    logLoss: ['Log loss, test file', 'score'],
  });
  const testFile = run.options.test;
  for (const [size, { findings }] of Object.entries(trained)) {
    const { model, trainRows, trees, test } = findings;
    if (!model) continue;
    const evaluated = testFile ? await runRiparian(run, size, 'evaluate', [model.path, testFile]) : undefined;
    const { accuracy, logLoss } = evaluated?.findings ?? {};
    const row = { size, trainRows, trees, modelBytes: model.bytes, heldOutAccuracy: test?.accuracy };
    addRow({ ...row, accuracy, logLoss }, evaluated?.failure);
  }
}

async function compareWithDuckDb(run: Run, trainSeconds: number | undefined): Promise<void> {
  if (!run.options.suite.includes('import') || !run.options.peers.includes('duckdb')) return;
  const { loadSeconds, totalSeconds } = (await countWithDuckDb(run)).findings;
  const times = (base?: number): string => formatCell(ratio(trainSeconds, base), 'ratio');
  run.report.note(
    `Training on the whole file took ${times(totalSeconds)} the time of DuckDB's load and counts, ` +
      `and ${times(loadSeconds)} that of its load alone.`,
  );
}

export const scaleSuite: Suite = {
  peers: [],
  needsTarget: true,
  async run(run) {
    const trained = await compareSizes(run);
    if (!trained) return;
    await compareModels(run, trained);
    await compareWithDuckDb(run, trained.whole.seconds);
  },
};
