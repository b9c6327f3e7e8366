/** Fits the recipe's steps in order, on the sample. The cluster chooses rows, and counts where a sample would mislead. */
import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import { deriveSeed } from '../common/random.ts';
import { everyRow, type ProfiledDataset, sourceTable } from '../recipe/choose-rows.ts';
import type { Step } from '../recipe/definition.ts';
import { type PreparedTable, withPreparedFile } from '../recipe/prepare/prepared-file.ts';
import { MAX_LEVELS } from '../recipe/recipe.ts';
import { testShare } from '../recipe/split.ts';
import { Measures, type WholeCounts } from '../recipe/steps/measures.ts';
import { isRowStep } from '../recipe/steps/row-steps.ts';
import { blameStep, runSteps } from '../recipe/steps/run-steps.ts';
import { StepColumns } from '../recipe/steps/step-columns.ts';
import { TEST_SHARE } from '../recipe/thresholds.ts';
import { importRows } from '../stream/learning/fit-first-rows.ts';
import { countTable } from './count-table.ts';
import { dropRows } from './drop-rows.ts';
import type { SparkContext } from './spark-job.ts';
import { countValuesStep, type Holding } from './steps/count-values.ts';
import { refillSample, type SurveyedTable } from './survey-table.ts';
import type { SparkTraining } from './train-on-spark.ts';

export interface SampledTable {
  /** Those that the steps have left. */
  rows: SurveyedTable;
  holding: Holding;
  /** The training rows of their sample. */
  dataset: ProfiledDataset;
  /** By row of that, 1 if it has a label. */
  labelled: Uint8Array;
}

async function importSample(
  context: SparkContext,
  rows: SurveyedTable,
  { test, data, seed }: SparkTraining,
  target: number,
  laterSteps: Step[],
): Promise<SampledTable> {
  // The share grows as rows are dropped, and no step may learn from a row that is held out in the end.
  const heldShare = test ? 0 : laterSteps.some(isRowStep) ? TEST_SHARE : testShare(rows.rows);
  const training = rows.sample.filter(({ lot }) => lot >= heldShare);
  const cells = (training.length > 0 ? training : rows.sample).map((row) => row.cells);
  const folder = await mkdtemp(join(context.driver.folder, 'sample-'));
  const dataset = {
    ...(await importRows(context, folder, rows.columns, cells, data.read)),
    sampledFrom: rows.rows,
  };
  const labelled = everyRow(dataset);
  await withPreparedFile(sourceTable(dataset), (file) =>
    new Measures(file, labelled, () => {}).keepRows(target, (label) => label !== ''),
  );
  return { rows, holding: { target, heldShare, seed }, dataset, labelled };
}

/** For the steps that compare counts with a number, which is meant of the whole table. */
async function countFor(
  context: SparkContext,
  step: Step,
  table: PreparedTable,
  { rows, holding }: SampledTable,
): Promise<WholeCounts | undefined> {
  async function count(positions: number[], wanted: number): Promise<WholeCounts> {
    const setup = {
      table,
      holding,
      wanted,
      slots: positions.map((position) => table.columns[position].slot),
    };
    const { frequent } = await countTable(context, rows, countValuesStep, setup, 'Counting values');
    return new Map(positions.map((position, index) => [position, frequent[index]]));
  }
  if (step.step === 'merge-rare') {
    const positions = new StepColumns(table).findAll(step.columns).map(({ position }) => position);
    return count(positions, MAX_LEVELS);
  }
  if (step.step !== 'drop-by-distinct') return undefined;
  // One value past its bounds settles it.
  return count([...table.columns.keys()], Math.max(step.min ?? 0, step.max ?? 0) + 1);
}

export async function fitSteps(
  context: SparkContext,
  surveyed: SurveyedTable,
  job: SparkTraining,
  target: number,
): Promise<SampledTable> {
  const { seed } = job;
  const steps = job.recipe?.steps ?? [];
  let rows = surveyed;
  let sampled = await importSample(context, rows, job, target, steps);
  let table = sourceTable(sampled.dataset);
  for (const [index, step] of steps.entries()) {
    const blame = blameStep(step, index);
    if (isRowStep(step)) {
      rows = await dropRows({ context, rows, table, seed: deriveSeed(seed, index) }, step).catch(blame);
      const later = steps.slice(index + 1);
      if (later.length > 0 && isRowStep(later[0])) continue;
      rows = await refillSample(context, rows, { target, seed }, surveyed.sample.length);
      sampled = await importSample(context, rows, job, target, later);
      table = { ...table, path: sampled.dataset.path };
    } else {
      const wholeCounts = await countFor(context, step, table, sampled).catch(blame);
      const setting = { chosen: sampled.labelled, target: job.target, seed, wholeCounts };
      for await (const fitted of runSteps(context, table, steps, setting, [index])) ({ table } = fitted);
    }
  }
  return { ...sampled, dataset: { ...sampled.dataset, prepared: table } };
}
