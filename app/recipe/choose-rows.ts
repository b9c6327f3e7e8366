import { range, sharedArray } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { parseNumber } from '../profile/cell-text.ts';
import { inferFormat } from '../profile/infer-kind.ts';
import { respellNumber } from '../profile/numbers.ts';
import type { ColumnFormat, ColumnProfile, Profile } from '../profile/types.ts';
import type { Step } from './definition.ts';
import { ABSENT, findColumn } from './find-column.ts';
import { requireColumn } from './match-columns.ts';
import { inputsBehind, prune } from './prepare/preparation.ts';
import type { PreparedColumn, PreparedTable } from './prepare/prepared-file.ts';
import { namesOf } from './steps/draft.ts';
import { isRowStep } from './steps/row-steps.ts';
import { runSteps } from './steps/run-steps.ts';

/** An imported data set. */
export interface ProfiledDataset {
  path: string;
  profile: Profile;
  /** If it is a sample, the rows of the whole table. */
  sampledFrom?: number;
  /** If steps were fitted with the help of that table, what they make of the sample. */
  prepared?: PreparedTable;
}

export interface ChosenRows {
  /** By row, 1 if the recipe keeps it. */
  kept: Uint8Array;
  /** By row, the position of the step that drops it, or -1. Null without row steps. */
  droppedBy: Int16Array | null;
  /** The table in which the target is ready. */
  table: PreparedTable;
  target: PreparedColumn;
  /** The position in the file of the column that the target comes from. */
  targetInput: number;
}

/** A column that would be left out still needs a format, in case the user includes it. */
function formatOf({ kind, top, decimalMark }: ColumnProfile): ColumnFormat {
  if (kind === 'empty' || kind === 'constant') return 'category';
  if (kind !== 'identifier') return kind;
  const isExact = top.every(
    ({ value }) => !(Math.abs(parseNumber(respellNumber(value, decimalMark))) > Number.MAX_SAFE_INTEGER),
  );
  return isExact && inferFormat(top).kind === 'number' ? 'number' : 'category';
}

/** The data set before any step that is still to be fitted. */
export function sourceTable({ path, profile, prepared }: ProfiledDataset): PreparedTable {
  if (prepared) return prepared;
  const inputs = profile.columns.map((column) => {
    const { name, missingWords, dateOrder, decimalMark } = column;
    return { name, format: formatOf(column), missingWords, dateOrder, decimalMark };
  });
  const columns = inputs.map(({ name, format }, slot) => ({ name, slot, format, isDeclared: false }));
  return { path, inputs, derivations: [], columns };
}

export function everyRow({ profile }: ProfiledDataset): Uint8Array {
  return sharedArray(Uint8Array, profile.rows).fill(1);
}

function mentions(step: Step, name: string): boolean {
  const columns = 'columns' in step ? (step.columns ?? []) : 'column' in step ? [step.column] : [];
  return findColumn(columns, name) !== ABSENT;
}

function isInFile({ profile }: ProfiledDataset, name: string): boolean {
  return findColumn(namesOf(profile.columns), name) !== ABSENT;
}

/** Runs as much of a recipe as it takes to know the rows and their labels, which the split depends on. */
export async function keepRows(
  context: WorkContext,
  dataset: ProfiledDataset,
  { steps, target: name, seed }: { steps: Step[]; target: string | undefined; seed: number },
): Promise<Pick<ChosenRows, 'kept' | 'droppedBy' | 'table'>> {
  let table = sourceTable(dataset);
  const bearsOnTarget = (step: Step): boolean =>
    name !== undefined && (!isInFile(dataset, name) || mentions(step, name));
  const matters = steps.map((step) => isRowStep(step) || bearsOnTarget(step));
  const kept = everyRow(dataset);
  const setting = { chosen: kept, target: name, seed };
  const droppedBy = steps.some(isRowStep) ? new Int16Array(kept.length).fill(-1) : null;
  for await (const fitted of runSteps(context, table, steps, setting, range(matters.lastIndexOf(true) + 1))) {
    ({ table } = fitted);
    if (!droppedBy || !isRowStep(steps[fitted.index])) continue;
    for (let row = 0; row < kept.length; row++)
      if (kept[row] === 0 && droppedBy[row] < 0) droppedBy[row] = fitted.index;
  }
  return { kept, droppedBy, table };
}

export async function chooseRows(
  context: WorkContext,
  dataset: ProfiledDataset,
  choices: { steps: Step[]; target: string; seed: number },
): Promise<ChosenRows> {
  const { kept, droppedBy, table } = await keepRows(context, dataset, choices);
  const name = choices.target;
  const names = namesOf(table.columns);
  if (isInFile(dataset, name) && findColumn(names, name) === ABSENT)
    throw new UserError(`The recipe drops "${name}", which is the target.`);
  const target = table.columns[requireColumn(names, name)];
  if (prune(table, [target.slot]).derivations.some(({ from }) => from.length > 1))
    throw new UserError(
      `The recipe makes "${target.name}" from several columns. A target must come from one.`,
    );
  return { kept, droppedBy, table, target, targetInput: inputsBehind(table, [target.slot])[0] };
}
