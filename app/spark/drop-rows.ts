/** Runs a row step of the recipe on the whole table. This machine keeps a bit for each row. */
import { UserError } from '../common/errors.ts';
import { inTurns } from '../common/in-turns.ts';
import { deriveSeed } from '../common/random.ts';
import { formatCount } from '../common/wording.ts';
import type { StepOf } from '../recipe/definition.ts';
import type { PreparedTable } from '../recipe/prepare/prepared-file.ts';
import { countChosen } from '../recipe/steps/measures.ts';
import { filterTest, keepSample, requireRows, sampleSize } from '../recipe/steps/row-rules.ts';
import type { RowStep } from '../recipe/steps/row-steps.ts';
import { StepColumns } from '../recipe/steps/step-columns.ts';
import { countTable } from './count-table.ts';
import { fromBits, hasRow, toBits } from './row-bits.ts';
import { everyPartition, runStage, type SparkContext } from './spark-job.ts';
import { countValuesStep } from './steps/count-values.ts';
import { findRepeatsStep, fingerprintStep, type RowTest, testRowsStep } from './steps/judge-rows.ts';
import type { SurveyedTable } from './survey-table.ts';
import { EXACTLY_COUNTED_VALUES, FINGERPRINTS_PER_TASK } from './thresholds.ts';

/** Takes rows out of a split's chosen ones. It is called for each split in turn. */
type Dropper = (chosen: Uint8Array, split: number) => void;

interface Job {
  context: SparkContext;
  rows: SurveyedTable;
  /** As the earlier steps left it. */
  table: PreparedTable;
  seed: number;
}

async function failing({ context, rows, table }: Job, test: RowTest): Promise<Dropper> {
  const passed = await runStage(context, testRowsStep, {
    ...{ from: rows.text, tasks: rows.tasks, setup: { table, test } },
    progress: ['Choosing rows', 'bytes', rows.bytes],
  });
  return (chosen, split) => chosen.set(fromBits(passed[split], chosen.length));
}

async function rare(job: Job, { column, minRows }: StepOf<'drop-rare-rows'>): Promise<Dropper> {
  const { context, rows, table } = job;
  const { name, slot } = new StepColumns(table).find(column);
  const setup = { table, holding: null, slots: [slot], wanted: EXACTLY_COUNTED_VALUES };
  const [values] = (await countTable(context, rows, countValuesStep, setup, 'Counting values')).frequent;
  if (values.length === setup.wanted)
    throw new UserError(
      `On Spark, "${name}" must have fewer than ${formatCount(setup.wanted)} distinct values.`,
    );
  const frequent = values.filter(({ count }) => count >= minRows).map(({ value }) => value);
  return failing(job, { column, frequent });
}

async function repeated({ context, rows, table }: Job, step: StepOf<'drop-duplicates'>): Promise<Dropper> {
  const columns = step.columns ? new StepColumns(table).findAll(step.columns) : null;
  const partitions = Math.ceil(rows.rows / FINGERPRINTS_PER_TASK);
  const fingerprints = { name: 'fingerprints', partitions };
  await runStage(context, fingerprintStep, {
    ...{ from: rows.text, tasks: rows.tasks, into: fingerprints, setup: { table, columns, partitions } },
    progress: ['Comparing rows', 'bytes', rows.bytes],
  });
  const found = await runStage(context, findRepeatsStep, {
    ...{ from: fingerprints, setup: null, tasks: everyPartition(fingerprints) },
    progress: ['Finding duplicates', 'rows', rows.rows],
  });
  const bySplit = rows.tasks.map((): Int32Array[] => []);
  for (const repeats of found.flat()) bySplit[repeats.split].push(repeats.rows);
  return (chosen, split) => bySplit[split].forEach((repeats) => repeats.forEach((row) => (chosen[row] = 0)));
}

/** Each split gives its share, so no row needs to be read. */
function unsampled({ rows, seed }: Job, step: StepOf<'sample'>): Dropper {
  const share = sampleSize(step, rows.rows) / rows.rows;
  let before = 0;
  return (chosen, split) => {
    const total = countChosen(chosen);
    const wanted = Math.round(share * (before + total)) - Math.round(share * before);
    keepSample(chosen, total, wanted, deriveSeed(seed, split));
    before += total;
  };
}

function findDropper(job: Job, step: RowStep): Dropper | Promise<Dropper> {
  switch (step.step) {
    case 'filter':
      // Its faults show here at once. In a task, Spark would try it again and again.
      filterTest(step, new StepColumns(job.table));
      return failing(job, step);
    case 'drop-rare-rows':
      return rare(job, step);
    case 'drop-duplicates':
      return repeated(job, step);
    case 'sample':
      return unsampled(job, step);
  }
}

export async function dropRows(job: Job, step: RowStep): Promise<SurveyedTable> {
  const drop = await findDropper(job, step);
  const { context, rows } = job;
  const tasks: SurveyedTable['tasks'] = [];
  let left = 0;
  function narrowSplit(index: number): void {
    const [task, split] = rows.tasks[index];
    const chosen = fromBits(split.kept, rows.rowsRead[index]);
    drop(chosen, index);
    left += countChosen(chosen);
    tasks.push([task, { ...split, kept: toBits(chosen) }]);
  }
  await inTurns(rows.tasks.length, context.signal, narrowSplit, 1);
  requireRows(left);
  const sample = rows.sample.filter(({ split, row }) => hasRow(tasks[split][1].kept!, row));
  return { ...rows, tasks, rows: left, sample };
}
