import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../common/arrays.ts';
import { throwIfCancelled, UserError } from '../common/errors.ts';
import { type ProgressUnit, startPhase } from '../common/progress.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { Driver } from './driver.ts';
import { checkMasterAnswers, checkMasterSpelling, findSparkSubmit } from './installation.ts';
import { writeJobFiles } from './job-files.ts';
import { pack, readRecords } from './packing.ts';
import type { Assignment, SparkStep, TaskResult } from './steps/step.ts';
import { OLDEST_NODE, OLDEST_SPARK } from './thresholds.ts';

export interface SparkContext extends WorkContext {
  driver: Driver;
}

/** Something that Spark holds in partitions. */
export interface Collection {
  name: string;
  partitions: number;
  /** Of lines of text. Without it, the collection is of records that tasks sent. */
  newline?: string;
}

export interface Stage<Setup, Item> {
  from: Collection;
  setup: Setup;
  /** Task N reads partition N, counting on from the first again after the last. */
  tasks: [task: number, item: Item][];
  /** Where the records that the tasks send are shuffled to. */
  into?: Collection;
  progress: [phase: string, unit: ProgressUnit, total: number];
}

/** A task for each partition, which needs no item of its own. */
export function everyPartition({ partitions }: Collection): [task: number, item: null][] {
  return range(partitions).map((partition) => [partition, null]);
}

/** Submits a job, lets `work` use it, and ends it whatever happens. */
export async function withSparkJob<Result>(
  context: WorkContext,
  master: string,
  work: (context: SparkContext) => Promise<Result>,
): Promise<Result> {
  checkMasterSpelling(master);
  const submit = findSparkSubmit();
  startPhase(context, 'Starting Spark', 'steps', 1);
  await checkMasterAnswers(master, context.signal);
  const folder = await mkdtemp(join(tmpdir(), 'riparian-spark-'));
  let driver: Driver | undefined;
  try {
    await writeJobFiles(folder);
    throwIfCancelled(context.signal);
    driver = new Driver(submit, master, folder, context.signal);
    const version = await driver.ask<string>('version', {});
    if (parseInt(version) < OLDEST_SPARK)
      throw new UserError(`Spark ${version} is too old. Riparian needs Spark ${OLDEST_SPARK} or later.`);
    return await work({ ...context, driver });
  } finally {
    await driver?.stop();
    await rm(folder, { recursive: true, force: true });
  }
}

/** Has Spark run a step as tasks, and returns their results in the tasks' order. */
export async function runStage<Setup, Item, Result>(
  context: SparkContext,
  step: SparkStep<Setup, Item, Result>,
  { from, setup, tasks, into, progress }: Stage<Setup, Item>,
): Promise<Result[]> {
  const { driver } = context;
  const advance = startPhase(context, ...progress);
  const assignment: Assignment = { step: step.name, setup, items: Object.fromEntries(tasks) };
  await writeFile(join(driver.folder, 'setup'), pack(assignment));

  let reported = 0;
  function report(done: number): void {
    const amount = Math.round((progress[2] * done) / tasks.length);
    if (amount > reported) advance(amount - reported);
    reported = amount;
  }
  const request = {
    ...{ from: from.name, newline: from.newline ?? null, into, tasks: tasks.map(([task]) => task) },
    ...{ node: process.env.RIPARIAN_SPARK_NODE || 'node', oldestNode: OLDEST_NODE },
  };
  await driver.ask('run', request, report);
  report(tasks.length);
  const results = readRecords<TaskResult<Result>>(join(driver.folder, 'results'));
  const byTask = new Map(Array.from(results, ({ task, result }) => [task, result]));
  return tasks.map(([task]) => byTask.get(task)!);
}
