import { availableParallelism, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { LEARNER_NAMES } from '../app/api/training.ts';
import { DEFAULT_TREES } from '../app/learn/forest/tuning.ts';
import { integerFrom, positiveNumber, repeatedText } from '../cli/flags.ts';
import { TASK_NAMES, type TaskName } from './data/public-tasks.ts';
import { CACHE } from './paths.ts';
import { PEER_NAMES, type PeerName } from './peers/catalog.ts';
import type { LearnerName } from './suite.ts';
import { SUITE_NAMES, type SuiteName, SUITES } from './suites/index.ts';

export interface Options {
  /** Absent in the quick mode. */
  file?: string;
  target?: string;
  test?: string;
  exclude: string[];
  trees: number;
  /** In the stream suite's backlog. */
  messages: number;
  threads: number;
  suite: SuiteName[];
  peers: PeerName[];
  /** Ours. Absent for all that a suite compares. */
  learners?: LearnerName[];
  /** The folder of the accuracy suite's data sets. */
  publicData?: string;
  tasks: TaskName[];
  /** In seconds, for a peer's search in the accuracy suite. */
  fitLimit: number;
  set: PeerSetting[];
  /** In seconds. */
  timeLimit: number;
  /** In gigabytes. */
  memoryLimit: number;
  out: string;
  build: boolean;
}

interface PeerSetting {
  peer: PeerName;
  name: string;
  value: unknown;
}

type Defaults = Pick<Options, 'trees' | 'messages' | 'timeLimit' | 'suite'>;

const FULL: Defaults = {
  trees: DEFAULT_TREES,
  messages: 5_000_000,
  timeLimit: 1800,
  suite: ['import', 'forest', 'scoring'],
};
const QUICK: Defaults = {
  trees: 5,
  messages: 40_000,
  timeLimit: 60,
  suite: ['import', 'forest', 'scoring', 'scale'],
};
const DEFAULT_MEMORY_SHARE = 0.8;
const DEFAULT_FIT_SECONDS = 40;

/** npm runs a script in the package's folder, and names the caller's in INIT_CWD. */
function path(text: string): string {
  return resolve(process.env.INIT_CWD ?? '.', text);
}

function oneOf<Name extends string>(names: Name[], text: string): Name {
  if (names.includes(text as Name)) return text as Name;
  throw new InvalidArgumentError(`Choose from ${names.join(', ')}.`);
}

function listOf<Name extends string>(names: Name[]): (text: string) => Name[] {
  return (text) => text.split(',').map((name) => oneOf(names, name));
}

function addSetting(text: string, earlier: PeerSetting[] = []): PeerSetting[] {
  const [, peer, name, value] = /^([^.]+)\.(\w+)=(.+)$/.exec(text) ?? [];
  if (!peer) throw new InvalidArgumentError('Write it like scikit-learn.min_samples_leaf=20.');
  const isLiteral = value === 'true' || value === 'false' || Number.isFinite(Number(value));
  const literal = value === 'true' || (value !== 'false' && Number(value));
  return [...earlier, { peer: oneOf(PEER_NAMES, peer), name, value: isLiteral ? literal : value }];
}

function describeCommand(): Command {
  return new Command('npm run bench --')
    .description('Runs Riparian beside its peers, one at a time, and prints Markdown tables.')
    .argument('[FILE]', 'a CSV file, plain or gzipped', path)
    .option('--quick', 'use the synthetic sample, as when no file is given')
    .option('--target <COL>', 'the column to predict')
    .option('--test <FILE>', 'test on this file, instead of on a fifth of the rows', path)
    .option('--exclude <COL>', 'leave a column out (repeatable)', repeatedText)
    .option('--trees <N>', `trees in each forest (${FULL.trees}; quick: ${QUICK.trees})`, integerFrom(1))
    .option(
      '--messages <N>',
      `for the stream suite (${FULL.messages}; quick: ${QUICK.messages})`,
      integerFrom(1),
    )
    .option('--threads <N>', 'threads for each contestant (all cores)', integerFrom(1))
    .option('--suite <LIST>', `of ${SUITE_NAMES.join(', ')} (${FULL.suite.join(',')})`, listOf(SUITE_NAMES))
    .option('--peers <LIST>', `of ${PEER_NAMES.join(', ')} (all)`, listOf(PEER_NAMES))
    .option(
      '--learners <LIST>',
      'ours, in the accuracy and learners suites (all)',
      listOf([...LEARNER_NAMES]),
    )
    .option('--public-data <DIR>', 'the folder of public data sets, for the accuracy suite', path)
    .option('--tasks <LIST>', `of ${TASK_NAMES.join(', ')} (all)`, listOf(TASK_NAMES))
    .option('--fit-limit <S>', `for a peer's fitting on each task (${DEFAULT_FIT_SECONDS})`, positiveNumber)
    .option('--set <PEER.NAME=VALUE>', "replace a setting of a peer's forest (repeatable)", addSetting)
    .option(
      '--time-limit <S>',
      `for each process (${FULL.timeLimit}; quick: ${QUICK.timeLimit})`,
      positiveNumber,
    )
    .option('--memory-limit <GB>', "for each process tree (four fifths of the machine's)", positiveNumber)
    .option('--out <FILE>', 'where to save the results as JSON (in .cache/bench)', path)
    .option('--no-build', 'measure Riparian as it was last built')
    .exitOverride();
}

/** Throws a `CommanderError`, once it has printed the help or what is wrong with the call. */
export function parseOptions(args: string[]): Options {
  const command = describeCommand().parse(args, { from: 'user' });
  const [file] = command.processedArgs as [string | undefined];
  const { quick, ...given } = command.opts<Partial<Options> & { quick?: boolean; build: boolean }>();
  const options: Options = {
    ...(file || given.publicData ? FULL : QUICK),
    file,
    exclude: [],
    threads: availableParallelism(),
    peers: PEER_NAMES,
    tasks: TASK_NAMES,
    fitLimit: DEFAULT_FIT_SECONDS,
    set: [],
    memoryLimit: Math.round((DEFAULT_MEMORY_SHARE * usableMemory()) / 1e9),
    out: join(CACHE, `results-${new Date().toISOString().replaceAll(':', '-')}.json`),
    ...given,
  };
  if (file && quick) command.error('Give a file or --quick, not both.');
  if (file && !options.target && options.suite.some((name) => SUITES[name].needsTarget)) {
    command.error('Give --target, or choose --suite import.');
  }
  if (options.suite.includes('accuracy') !== Boolean(options.publicData)) {
    command.error('Give --suite accuracy and --public-data together.');
  }
  return options;
}

/** A container can be allowed less than the machine has. */
function usableMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
