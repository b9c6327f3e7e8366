import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { CommanderError } from 'commander';
import { UserError } from '../app/common/errors.ts';
import { readLayout } from '../app/ingest/header.ts';
import { requireColumn } from '../app/recipe/match-columns.ts';
import { SAMPLE_TARGET, writeSampleTickets } from '../app/sample/sample-tickets.ts';
import { type Options, parseOptions } from './options.ts';
import { CACHE } from './paths.ts';
import { installPeer } from './peers/install.ts';
import { Report } from './report/report.ts';
import { describeSetting } from './report/setting.ts';
import { stageRiparian } from './riparian.ts';
import { chosenPeers, type Run } from './suite.ts';
import { SUITES } from './suites/index.ts';

const SAMPLE_ROWS = 10_000;

function makeScratchFolder(): string {
  mkdirSync(CACHE, { recursive: true });
  const scratch = mkdtempSync(join(CACHE, 'run-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  return scratch;
}

async function writeSample(scratch: string): Promise<string> {
  const path = join(scratch, 'synthetic-tickets.csv');
  await writeSampleTickets(path, SAMPLE_ROWS, 1);
  return path;
}

async function benchmark(options: Options): Promise<void> {
  for (const file of [options.file, options.test]) {
    if (file && !existsSync(file)) throw new UserError(`There is no file ${file}.`);
  }
  const scratch = makeScratchFolder();
  const data = await readLayout(options.file ?? (await writeSample(scratch)));
  const columnNamed = (name: string): string => data.columns[requireColumn(data.columns, name)];
  const wantedTarget = options.target ?? (options.file ? undefined : SAMPLE_TARGET);
  const target = wantedTarget === undefined ? '' : columnNamed(wantedTarget);
  options.exclude.forEach(columnNamed);

  const suites = options.suite.map((name) => SUITES[name]);
  const peers = chosenPeers(options, [...new Set(suites.flatMap((suite) => suite.peers))]);
  const versions = peers.map(installPeer);
  stageRiparian(scratch, options.build);

  const report = new Report(options.out, describeSetting(options, data.path, target, versions));
  const run: Run = { options, data, target, scratch, report };
  for (const suite of suites) await suite.run(run);
  console.error(`\nThe results are in ${options.out}.`);
  if (report.hasFaults) process.exitCode = 1;
}

// Exiting runs the handlers that end the contestant and remove the scratch files.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

try {
  await benchmark(parseOptions(process.argv.slice(2)));
} catch (error) {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : 2);
  console.error(error instanceof UserError ? error.message : error);
  process.exit(1);
}
