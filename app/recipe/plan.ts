import { range } from '../common/arrays.ts';
import { startPhase } from '../common/progress.ts';
import { deriveSeed } from '../common/random.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import { describeSample, spreadSample } from '../profile/row-sample.ts';
import { SAMPLE_ROWS } from '../profile/thresholds.ts';
import { withDatasetFile } from '../store/dataset-file.ts';
import type { ProfiledDataset } from './choose-rows.ts';
import { type ColumnChoices, readColumnChoices } from './column-choices.ts';
import { decideColumn, decideDropped } from './decide-column.ts';
import { type ColumnEvidence, examineColumnJob } from './examine-column.ts';
import type { Labels } from './labels.ts';
import type { ColumnDecision, TrainingPlan } from './plan-types.ts';
import { columnWarnings, missingLabelWarnings, rowWarnings } from './plan-warnings.ts';
import { inputsBehind } from './prepare/preparation.ts';
import type { PreparedTable } from './prepare/prepared-file.ts';
import { refitSteps } from './refit-steps.ts';
import { selectColumns } from './selection/select-columns.ts';
import type { Selection } from './selection/types.ts';
import { chosenRowsAt, type Split } from './split.ts';
import { type RowChoices, splitDataset, type SplitDataset } from './split-dataset.ts';

export type RecipeChoices = RowChoices & ColumnChoices & { select?: Selection };

export interface PlannedColumn {
  /** In the prepared table. */
  position: number;
  decision: ColumnDecision;
  evidence: ColumnEvidence;
}

export interface Plan {
  summary: TrainingPlan;
  labels: Labels;
  split: Split;
  table: PreparedTable;
  used: PlannedColumn[];
}

export async function planRecipe(
  context: WorkContext,
  dataset: ProfiledDataset,
  choices: RecipeChoices,
): Promise<Plan> {
  return planOnSplit(context, await splitDataset(context, dataset, choices), choices);
}

/** From the training rows alone, fits the steps and decides on each column. */
export async function planOnSplit(
  context: WorkContext,
  rows: SplitDataset,
  choices: RecipeChoices,
): Promise<Plan> {
  const { dataset, target, targetInput, labels, split } = rows;
  const { seed } = choices;
  const steps = choices.recipe?.steps ?? [];
  const table = await refitSteps(context, rows, steps, seed);

  const isFromTarget = (position: number): boolean =>
    inputsBehind(table, [table.columns[position].slot]).includes(targetInput);
  const choiceFor = readColumnChoices(table, target, choices, isFromTarget);
  const positions = range(table.columns.length).filter((position) => table.columns[position].name !== target);
  const examined = chosenRowsAt(
    split.isTraining,
    spreadSample(split.trainRows, SAMPLE_ROWS, deriveSeed(seed, 2)),
  );
  const findings = await examineColumns(context, table, positions, labels, examined, dataset.sampledFrom);

  const counts = {
    labelled: split.trainRows + split.testRows + split.setAsideRows,
    training: split.trainRows,
    examined: examined.length,
  };
  const columns = findings.map((evidence, index) => {
    const position = positions[index];
    const decision = decideColumn(table.columns[position].name, evidence, choiceFor(position), counts);
    return { position, evidence, decision };
  });
  const summary: TrainingPlan = {
    target,
    classes: labels.names.length,
    trainRows: split.trainRows,
    testRows: split.testRows,
    unlabelledRows: labels.unlabelledRows,
    columns: [...columns.map(({ decision }) => decision), ...decideDropped(dataset.profile, table)],
    warnings: [
      ...rowWarnings(labels, split, choices.holdOut, steps),
      ...missingLabelWarnings(labels, dataset.profile.columns[targetInput]),
      ...columns.flatMap(({ position, decision, evidence }) =>
        columnWarnings(decision, evidence, dataset.profile.columns.at(table.columns[position].slot)),
      ),
    ],
  };
  const used = columns.filter(({ decision }) => decision.used);
  return selectColumns(context, { summary, labels, split, table, used }, choices);
}

async function examineColumns(
  context: WorkContext,
  table: PreparedTable,
  positions: number[],
  labels: Labels,
  rows: Int32Array,
  sampledFrom?: number,
): Promise<ColumnEvidence[]> {
  const advance = startPhase(context, 'Examining columns', 'columns', positions.length);
  const setup = {
    table,
    sample: await withDatasetFile(table.path, (file) => describeSample(file, rows)),
    classes: Uint16Array.from(rows, (row) => labels.classes[row]),
    classCount: labels.names.length,
    sampledFrom,
  };
  return collectJob(context, examineColumnJob, setup, positions, () => advance(1));
}
