import type { ValueCount } from '../profile/types.ts';
import { everyPartition, runStage, type SparkContext } from './spark-job.ts';
import { addCountsStep, type Counting } from './steps/count-values.ts';
import type { Split } from './steps/read-split.ts';
import type { SparkStep } from './steps/step.ts';
import type { SurveyedTable } from './survey-table.ts';

/** Runs a step that counts values, and has them added up. `frequent` has each slot's, most frequent first. */
export async function countTable<Setup, Result>(
  context: SparkContext,
  { text, tasks, bytes }: SurveyedTable,
  step: SparkStep<Setup & Counting, Split, Result>,
  setup: NoInfer<Setup> & Omit<Counting, 'partitions'>,
  phase: string,
): Promise<{ bySplit: Result[]; frequent: ValueCount[][] }> {
  const { slots, wanted } = setup;
  // Starting a task costs more than adding up a small table's counts.
  const partitions = Math.min(slots.length, Math.ceil(tasks.length / 2));
  const counts = { name: 'counts', partitions };
  const bySplit = await runStage(context, step, {
    ...{ from: text, tasks, into: counts, setup: { ...setup, partitions } },
    progress: [phase, 'bytes', bytes],
  });
  if (slots.length === 0) return { bySplit, frequent: [] };

  const totals = await runStage(context, addCountsStep, {
    ...{ from: counts, setup: { wanted }, tasks: everyPartition(counts) },
    progress: ['Adding up the counts', 'columns', slots.length],
  });
  const byColumn = new Map(totals.flat());
  return { bySplit, frequent: slots.map((_, column) => byColumn.get(column)!) };
}
