import type { Profile } from '../../app/profile/types.ts';
import { bytesOnDisk } from '../data/disk.ts';
import { PEERS } from '../peers/catalog.ts';
import { ratio } from '../report/cells.ts';
import { runRiparian, workspacePath } from '../riparian.ts';
import { runJob } from '../run-job.ts';
import { crossCheck } from '../steps/cross-check.ts';
import { countWithDuckDb, countWithPeer, databasePath, importWhole, WHOLE } from '../steps/imports.ts';
import { chosenPeers, type Run, type Suite } from '../suite.ts';

const COUNTING_PEERS: ('duckdb' | 'polars')[] = ['duckdb', 'polars'];

async function compareImports(run: Run): Promise<void> {
  const addRow = run.report.table('Import and exact profile', {
    name: ['Contestant', 'text'],
    seconds: ['Time', 'seconds'],
    ratio: ['To Riparian', 'ratio'],
    loadSeconds: ['Load alone', 'seconds'],
    peakBytes: ['Peak memory', 'bytes'],
    storedBytes: ['On disk', 'bytes'],
    storedShare: ['Of the CSV', 'share'],
    rows: ['Rows', 'count'],
  });
  const ours = await importWhole(run);
  const figures = (seconds?: number, storedBytes?: number): object => ({
    seconds,
    ratio: ratio(seconds, ours.seconds),
    storedBytes,
    storedShare: ratio(storedBytes, ours.csvBytes),
  });
  const { peakBytes, findings } = ours;
  addRow(
    { name: 'Riparian', ...figures(ours.seconds, ours.storedBytes), peakBytes, rows: findings.rows },
    ours.failure,
  );

  for (const peer of chosenPeers(run.options, COUNTING_PEERS)) {
    const isDuckDb = peer === 'duckdb';
    const { findings, peakBytes, failure } = await (isDuckDb
      ? countWithDuckDb(run)
      : countWithPeer(run, peer));
    const { totalSeconds, loadSeconds, rows } = findings;
    const storedBytes = isDuckDb && loadSeconds ? bytesOnDisk(databasePath(run)) : undefined;
    addRow(
      { name: PEERS[peer].title, ...figures(totalSeconds, storedBytes), loadSeconds, peakBytes, rows },
      failure,
    );
  }
  run.report.note(
    "Riparian's time is its whole `import` command. The peers' times leave out starting Python. They read " +
      'every column as text, and count its nulls and exact distinct values: DuckDB after loading to a ' +
      'database file, and Polars as it streams, storing nothing. Shares are of the unpacked CSV.',
  );
}

async function reopen(run: Run, importSeconds: number): Promise<void> {
  const command = await runRiparian(run, WHOLE, 'profile', [WHOLE]);
  if (!command.failure && run.options.peers.includes('duckdb'))
    await crossCheck(run, command.findings as Profile);

  const addRow = run.report.table('Reopening the data set and its profile', {
    name: ['How', 'text'],
    seconds: ['Time', 'seconds'],
    share: ['Of the import', 'share'],
  });
  const timed = (seconds?: number): object => ({ seconds, share: ratio(seconds, importSeconds) });
  addRow({ name: 'The whole `profile` command', ...timed(command.seconds) }, command.failure);
  const request = { workspace: workspacePath(run, WHOLE), data: WHOLE };
  const { findings, failure } = await runJob<{ seconds: number }>(run, 'reopen.ts', request);
  addRow({ name: "A running engine's first call", ...timed(findings.seconds) }, failure);
}

export const importSuite: Suite = {
  peers: COUNTING_PEERS,
  needsTarget: false,
  async run(run) {
    await compareImports(run);
    const { seconds } = await importWhole(run);
    if (seconds !== undefined) await reopen(run, seconds);
  },
};
