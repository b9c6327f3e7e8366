/** The association of every pair of columns, on a sample. */
import { range } from '../common/arrays.ts';
import { startPhase } from '../common/progress.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import { isMissing } from '../profile/infer-kind.ts';
import type { Profile } from '../profile/types.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { canTell, fileJob, type PlacedColumn, quantitiesOf } from './columns.ts';
import { associate } from './measures.ts';
import { coverageOf, type Piece, readNumbers, samplePieces } from './pieces.ts';
import { ASSOCIATION_ROWS, MOST_MATRIX_COLUMNS, SHORTLIST_ROWS } from './thresholds.ts';
import type { Association, AssociationMatrix } from './types.ts';
import { toVariable, type Variable } from './variable.ts';

/** In a category, being missing is a level like any other. */
function readVariable(file: DatasetFile, column: PlacedColumn, pieces: Piece[]): Variable {
  const levels = new Map<string, number>();
  function levelOf(text: string): number {
    const value = isMissing(text, column.missingWords) ? '' : text;
    if (!levels.has(value)) levels.set(value, levels.size);
    return levels.get(value)!;
  }
  // One value and gaps is a flag, which says something only by its gaps.
  const parse = column.distinct > 1 ? quantitiesOf(column) : null;
  return toVariable(readNumbers(file, column.position, pieces, parse ?? levelOf), parse !== null);
}

export const readVariableJob = fileJob(
  'read-variable',
  (file, { pieces }: { pieces: Piece[] }) =>
    (column: PlacedColumn) =>
      readVariable(file, column, pieces),
);

export const targetStrengthJob = fileJob(
  'target-strength',
  (file, { pieces, target }: { pieces: Piece[]; target: Variable }) =>
    (column: PlacedColumn) =>
      Math.abs(associate(target, readVariable(file, column, pieces))?.value ?? 0),
);

export const matrixRowJob: WorkerJob<Variable[], number, (Association | null)[]> = {
  name: 'matrix-row',
  start: (variables) => ({
    run: (row) => variables.slice(0, row).map((other) => associate(variables[row], other)),
  }),
};

/** As many as the matrix has room for: the target and those that go most with it, or else the first. */
async function shortlist(
  context: WorkContext,
  file: DatasetFile,
  columns: PlacedColumn[],
  targetName?: string,
): Promise<PlacedColumn[]> {
  const target = columns.find(({ name }) => name === targetName);
  if (!target || columns.length <= MOST_MATRIX_COLUMNS) return columns.slice(0, MOST_MATRIX_COLUMNS);
  const compared = startPhase(context, 'Comparing with the target', 'columns', columns.length);
  const sample = { path: file.path, pieces: samplePieces(file, SHORTLIST_ROWS) };
  const [variable] = await collectJob(context, readVariableJob, sample, [target]);
  const strengths = await collectJob(
    context,
    targetStrengthJob,
    { ...sample, target: variable },
    columns,
    () => compared(1),
  );
  strengths[columns.indexOf(target)] = Infinity;
  return range(columns.length)
    .sort((left, right) => strengths[right] - strengths[left])
    .slice(0, MOST_MATRIX_COLUMNS)
    .map((index) => columns[index]);
}

export async function associationMatrix(
  context: WorkContext,
  file: DatasetFile,
  profile: Profile,
  target?: PlacedColumn,
): Promise<AssociationMatrix> {
  const suited = profile.columns
    .map((column, position): PlacedColumn => ({ ...column, position }))
    .filter(canTell)
    // The target is learnt as classes, even if they are written as numbers.
    .map((column): PlacedColumn => (column.name === target?.name ? { ...column, kind: 'category' } : column));
  const columns = await shortlist(context, file, suited, target?.name);
  const pieces = samplePieces(file, ASSOCIATION_ROWS);

  const read = startPhase(context, 'Reading a sample', 'columns', columns.length);
  const variables = await collectJob(context, readVariableJob, { path: file.path, pieces }, columns, () =>
    read(1),
  );
  const compared = startPhase(context, 'Comparing columns', 'columns', columns.length);
  return {
    ...coverageOf(file, pieces),
    columns: columns.map(({ name }) => name),
    cells: await collectJob(context, matrixRowJob, variables, range(columns.length), () => compared(1)),
    unsuitedColumns: profile.columns.length - suited.length,
    omittedColumns: suited.length - columns.length,
  };
}
