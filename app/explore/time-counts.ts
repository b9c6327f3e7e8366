/** Rows by hour, weekday and month, as the clock in the file has them. */
import { sum } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { MINUTE_MS } from '../profile/dates.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { fileJob, type PlacedColumn, quantitiesOf } from './columns.ts';
import { countPieces } from './count-pieces.ts';
import { affordablePieces, coverageOf, type Piece, readPiece } from './pieces.ts';
import type { TimeCounts } from './types.ts';

/** Where each kind of count starts in a piece's result. */
const HOURS = 0;
const WEEKDAYS = HOURS + 24;
const MONTHS = WEEKDAYS + 7;
const AT_MIDNIGHT = MONTHS + 12;
const SIZE = AT_MIDNIGHT + 1;

export const countTimesJob = fileJob('count-times', (file, { column }: { column: PlacedColumn }) => {
  const parse = quantitiesOf(column)!;
  const unit = column.kind === 'time' ? MINUTE_MS : 1;
  return (piece: Piece) => {
    const { counts, numbers } = readPiece(file, column.position, piece, parse);
    const totals = new Int32Array(SIZE);
    counts.forEach((rows, code) => {
      if (rows === 0 || Number.isNaN(numbers[code])) return;
      const moment = new Date(numbers[code] * unit);
      totals[HOURS + moment.getUTCHours()] += rows;
      totals[WEEKDAYS + ((moment.getUTCDay() + 6) % 7)] += rows;
      totals[MONTHS + moment.getUTCMonth()] += rows;
      if (moment.getTime() === moment.setUTCHours(0, 0, 0, 0)) totals[AT_MIDNIGHT] += rows;
    });
    return totals;
  };
});

export async function countTimes(
  context: WorkContext,
  file: DatasetFile,
  column: PlacedColumn,
): Promise<TimeCounts> {
  const hasDates = column.kind === 'date';
  if (!hasDates && column.kind !== 'time')
    throw new UserError(`The column "${column.name}" holds neither dates nor times.`);
  const pieces = affordablePieces(file, [column.position]);
  const totals = await countPieces(context, countTimesJob, { path: file.path, column }, pieces, SIZE);
  const coverage = coverageOf(file, pieces);
  const hours = totals.slice(HOURS, WEEKDAYS);
  return {
    ...coverage,
    hours: hasDates && totals[AT_MIDNIGHT] === sum(hours) ? null : hours,
    weekdays: hasDates ? totals.slice(WEEKDAYS, MONTHS) : null,
    months: hasDates ? totals.slice(MONTHS, AT_MIDNIGHT) : null,
    unreadRows: coverage.rowsRead - sum(hours),
  };
}
