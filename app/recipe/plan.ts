import { range } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { startPhase } from '../common/progress.ts';
import { deriveSeed } from '../common/random.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import { describeSample, spreadSample } from '../profile/row-sample.ts';
import { SAMPLE_ROWS } from '../profile/thresholds.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { decideColumn } from './decide-column.ts';
import { type ColumnEvidence, examineColumnJob } from './examine-column.ts';
import { type Labels, readLabels } from './labels.ts';
import { requireColumn } from './match-columns.ts';
import type { ColumnDecision, TrainingPlan } from './plan-types.ts';
import { columnWarnings, rowWarnings } from './plan-warnings.ts';
import { type Split, splitRows, trainingRowsAt } from './split.ts';

export interface RecipeChoices {
  target: string;
  exclude: string[];
  include: string[];
  only: string[];
  sample?: number;
  /** False when a separate test set is given. */
  holdOut: boolean;
  seed: number;
}

export interface PlannedColumn {
  position: number;
  decision: ColumnDecision;
  evidence: ColumnEvidence;
}

export interface Plan {
  summary: TrainingPlan;
  labels: Labels;
  split: Split;
  used: PlannedColumn[];
}

/** Splits the rows, and decides on each column from a sample of the training rows alone. */
export async function planRecipe(
  context: WorkContext,
  file: DatasetFile,
  choices: RecipeChoices,
): Promise<Plan> {
  const target = requireColumn(file.columns, choices.target);
  const choiceFor = readColumnChoices(file.columns, target, choices);
  const positions = range(file.columns.length).filter((position) => position !== target);
  const advance = startPhase(context, 'Examining columns', 'columns', positions.length);

  const { sample: sampleRows = Infinity, seed } = choices;
  const labels = await readLabels(file, target, context.signal, (rows) =>
    sampleRows < rows ? spreadSample(rows, sampleRows, deriveSeed(seed, 1)) : null,
  );
  const split = await splitRows(file, target, labels, choices, context.signal);
  const rows = trainingRowsAt(split, spreadSample(split.trainRows, SAMPLE_ROWS, deriveSeed(seed, 2)));
  const setup = {
    path: file.path,
    sample: describeSample(file, rows),
    classes: Uint16Array.from(rows, (row) => labels.classes[row]),
    classCount: labels.names.length,
  };
  const findings = await collectJob(context, examineColumnJob, setup, positions, () => advance(1));

  const counts = {
    labelled: split.trainRows + split.testRows,
    training: split.trainRows,
    examined: rows.length,
  };
  const columns = findings.map((evidence, index) => {
    const position = positions[index];
    return {
      position,
      evidence,
      decision: decideColumn(file.columns[position], evidence, choiceFor(position), counts),
    };
  });
  const used = columns.filter(({ decision }) => decision.used);
  const summary: TrainingPlan = {
    target: file.columns[target],
    classes: labels.names.length,
    trainRows: split.trainRows,
    testRows: split.testRows,
    unlabelledRows: labels.unlabelledRows,
    columns: columns.map(({ decision }) => decision),
    warnings: [
      ...rowWarnings(file.rows, labels, split, choices.holdOut),
      ...columns.flatMap(({ decision, evidence }) => columnWarnings(decision, evidence)),
    ],
  };
  return { summary, labels, split, used };
}

function readColumnChoices(
  columns: string[],
  target: number,
  choices: RecipeChoices,
): (position: number) => 'include' | 'exclude' | null {
  const find = (names: string[]): Set<number> => new Set(names.map((name) => requireColumn(columns, name)));
  const included = find([...choices.include, ...choices.only]);
  const excluded = find(choices.exclude);
  if (included.has(target))
    throw new UserError(`"${columns[target]}" is the target, so it cannot be a feature.`);
  const both = [...included].find((position) => excluded.has(position));
  if (both !== undefined) throw new UserError(`"${columns[both]}" is both included and excluded.`);
  return (position) => {
    if (included.has(position)) return 'include';
    return excluded.has(position) || choices.only.length > 0 ? 'exclude' : null;
  };
}
