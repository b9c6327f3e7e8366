/** Has Spark encode a table and shuffle its rows, and later score those that are not for training. */
import { range } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { counted } from '../common/wording.ts';
import { Tally } from '../evaluate/tally.ts';
import type { Metrics } from '../evaluate/types.ts';
import { adaptSpelling, adaptToStart } from '../model/adapt-spelling.ts';
import { forScoring } from '../model/chunk-scorer.ts';
import { matchLabelledColumns } from '../model/evaluate-table.ts';
import type { ScoringModel } from '../model/model.ts';
import { ReadingFaults } from '../model/reading-faults.ts';
import { wasMisread } from '../profile/spelling-clues.ts';
import { csvTable } from '../store/split-table.ts';
import type { FoundTable, TableSource } from './find-table.ts';
import { type Collection, runStage, type SparkContext } from './spark-job.ts';
import type { Reading } from './steps/count.ts';
import { type Dealing, dealStep } from './steps/deal.ts';
import { scoreStep } from './steps/score.ts';
import { type SurveyedTable, surveyTable } from './survey-table.ts';
import { SCORED_ROWS_PER_TASK } from './thresholds.ts';

export interface DealtTable {
  dealt: Collection;
  heldPartitions: number[];
  heldRows: number;
}

export async function dealRows(
  context: SparkContext,
  { text, tasks, bytes, columns }: SurveyedTable,
  dealing: Omit<Dealing, 'heldPartitions'>,
  { read }: TableSource,
  heldRows: number,
): Promise<DealtTable> {
  const { recipe, shards } = dealing;
  const heldPartitions = Math.ceil(heldRows / SCORED_ROWS_PER_TASK);
  const dealt = { name: `dealt ${text.name}`, partitions: shards + heldPartitions };
  const readings = await runStage(context, dealStep, {
    ...{ from: text, tasks, into: dealt, setup: { ...dealing, heldPartitions } },
    progress: [shards > 0 ? 'Dealing rows into shards' : 'Encoding the test rows', 'bytes', bytes],
  });
  const faults = new ReadingFaults(recipe);
  for (const reading of readings) faults.add(reading);
  faults.warnings().forEach(context.onWarning);

  const settled = adaptSpelling(recipe, { columns, read }, faults.clues).inputs;
  const misread = recipe.inputs.find((input, index) =>
    wasMisread(input.format, { ...input, clues: faults.clues[index] }, settled[index]),
  );
  if (misread) {
    const flag = misread.format === 'date' ? '--date-order' : '--decimal-mark';
    throw new UserError(
      `"${misread.name}" is spelled otherwise in the whole table than in a sample of it. Say how (${flag}).`,
    );
  }
  return { dealt, heldRows, heldPartitions: range(heldPartitions).map((index) => shards + index) };
}

export async function dealTestSet(
  context: SparkContext,
  { layout, openings }: FoundTable,
  source: TableSource,
  training: Reading,
  labels: string[],
): Promise<DealtTable> {
  const { seed } = training;
  const { positions, target, warnings } = matchLabelledColumns(training.recipe, layout.columns);
  warnings.forEach(context.onWarning);
  const recipe = await adaptToStart(
    training.recipe,
    { ...csvTable(openings), read: source.read },
    context.signal,
  );
  const table = await surveyTable(context, layout, { name: 'test', target, seed, wantsSample: false });
  const dealing = { recipe, positions, target, seed, labels, heldShare: 1, keptWhole: [], shards: 0 };
  return dealRows(context, table, dealing, source, table.rows);
}

/** Null if none of them has a label. */
export async function scoreHeldRows(
  context: SparkContext,
  model: ScoringModel,
  { dealt, heldPartitions, heldRows }: DealtTable,
  majorityClass: number,
): Promise<Metrics | null> {
  if (heldRows === 0) return null;
  const states = await runStage(context, scoreStep, {
    ...{ from: dealt, setup: forScoring(model) },
    tasks: heldPartitions.map((partition) => [partition, null]),
    progress: ['Scoring held-out rows', 'rows', heldRows],
  });
  const tally = new Tally(model.labels);
  for (const state of states) tally.merge(state);
  const metrics = tally.finish(majorityClass);
  if (metrics.unseenLabelRows > 0)
    context.onWarning(
      `Counted as wrong: ${counted(metrics.unseenLabelRows, 'row')} with a label that the model never saw.`,
    );
  return metrics.rows > 0 ? metrics : null;
}
