/** The target's classes within each group of another column's values. */
import { sum } from '../common/arrays.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { fileJob, type PlacedColumn, quantitiesOf } from './columns.ts';
import { countPieces } from './count-pieces.ts';
import { groupFinder, largestClasses, rangeGroups, valueGroups } from './grouping.ts';
import { affordablePieces, coverageOf, type Piece, readNumbers, readPiece, samplePieces } from './pieces.ts';
import { RANGE_SAMPLE_ROWS } from './thresholds.ts';
import type { Breakdown, Group } from './types.ts';

export const chooseGroupsJob = fileJob('choose-groups', (file) => (column: PlacedColumn): Group[] => {
  const values = column.top.map(({ value }) => value);
  const parse = quantitiesOf(column);
  if (!parse) return valueGroups(values);
  if (column.distinct > values.length)
    return rangeGroups(readNumbers(file, column.position, samplePieces(file, RANGE_SAMPLE_ROWS), parse));
  const wellFormed = values.filter((value) => !Number.isNaN(parse(value)));
  return valueGroups(wellFormed.sort((left, right) => parse(left) - parse(right)));
});

interface Crossing {
  column: PlacedColumn;
  groups: Group[];
  target: PlacedColumn;
  classes: Group[];
}

export const crossCountJob = fileJob('cross-count', (file, { column, groups, target, classes }: Crossing) => {
  const findGroup = groupFinder(column, groups);
  const findClass = groupFinder(target, classes);
  return (piece: Piece) => {
    const down = readPiece(file, column.position, piece, (text) => findGroup(text) * classes.length);
    const across = readPiece(file, target.position, piece, findClass);
    const counts = new Int32Array(groups.length * classes.length);
    for (let row = 0; row < piece.rows; row++)
      counts[down.numbers[down.codes[row]] + across.numbers[across.codes[row]]]++;
    return counts;
  };
});

/** Tells apart the `chosen` classes, or else the largest. */
export async function breakDown(
  context: WorkContext,
  file: DatasetFile,
  target: PlacedColumn,
  column: PlacedColumn,
  chosen?: string[],
): Promise<Breakdown> {
  const { path } = file;
  const classes = chosen ? valueGroups(chosen) : largestClasses(target);
  const [groups] = await collectJob(context, chooseGroupsJob, { path }, [column]);
  const pieces = affordablePieces(file, [column.position, target.position]);
  const setup = { path, column, groups, target, classes };
  const width = classes.length;
  const counts = await countPieces(context, crossCountJob, setup, pieces, groups.length * width);
  return {
    ...coverageOf(file, pieces),
    column: column.name,
    classes,
    groups: groups
      .map((group, index) => ({ group, counts: counts.slice(index * width, (index + 1) * width) }))
      .filter((row) => sum(row.counts) > 0),
  };
}
