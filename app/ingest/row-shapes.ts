/** Tells names from values, by how a row compares with those below it. */
import { mostUsual } from './records.ts';
import { ROWS_PER_USUAL_VALUE, USUAL_SHARE } from './thresholds.ts';

type Shape = 'missing' | 'number' | 'date' | 'text';

const MISSING = /^(|na|n\/a|#n\/a|nan|null|none|\\n|-?inf|[?.-])$/i;
const NUMBER = /^[-+]?[$€£]?(\d[\d.,]*|[.,]\d+)(e[-+]?\d+)?%?$/i;
const DATE = /^\d{1,4}([-/.]\d\d?[-/.]\d|:\d\d)/;
const YEAR = /^(19|20)\d\d$/;
const UNIT =
  /^([([].*[)\]]|[%$€£-]|°\s?[CF]?|(deg|degrees?)\s?[CF]?|[kcmµn]?[mgsl][23²³]?(\/\w+)?|[kM]?(Wh?|Pa|Hz|V|A|J|N)|hPa|K|h|min|sec|mph|ft|in|lbs?|ppm|units?|pcs|count|years?|days?|EUR|USD|GBP)$/;

export function shapeOf(cell: string): Shape {
  if (MISSING.test(cell)) return 'missing';
  if (DATE.test(cell)) return 'date';
  return NUMBER.test(cell) ? 'number' : 'text';
}

function valuesOf(rows: string[][], column: number): string[] {
  return rows.map((row) => row[column] ?? '').filter((cell) => !MISSING.test(cell));
}

function usualShape(values: string[]): Shape {
  const { value = 'missing', count } = mostUsual(values.map(shapeOf));
  return count >= USUAL_SHARE * values.length ? value : 'text';
}

/** Numbers that name columns: positions, years, or rising steps such as wavelengths. */
function areLabels(row: string[], columns: number[], below: string[][]): boolean {
  const rises = (cells: string[]): boolean =>
    columns.every((column, at) => at === 0 || Number(cells[column]) > Number(cells[columns[at - 1]]));
  const areYears = (cells: string[]): boolean => columns.every((column) => YEAR.test(cells[column]));
  const isRare = (fits: (cells: string[]) => boolean): boolean =>
    below.filter(fits).length <= (1 - USUAL_SHARE) * below.length;
  if (columns.length === 0) return false;
  if (columns.every((column, at) => row[column] === String(at))) return true;
  return [areYears, rises].some((fits) => fits(row) && isRare(fits));
}

/** "row" needs evidence and none against it, because a header is by far the likelier. */
export function judgeRow(row: string[], rowsBelow: string[][]): 'names' | 'row' | 'unclear' {
  const below = rowsBelow.filter((other) => other.some((cell, column) => cell !== row[column]));
  if (below.length === 0) return 'unclear';
  if (row[0] === '' && below.every(([first]) => first !== '')) return 'names';
  const alike: number[] = [];
  let recurring = 0;
  let novel = 0;
  let unusual = 0;
  for (const [column, cell] of row.entries()) {
    const values = valuesOf(below, column);
    const [shape, usual] = [shapeOf(cell), usualShape(values)];
    if (shape === 'missing' || usual === 'missing') continue;
    if (values.includes(cell) && shape === 'text') recurring++;
    else if (usual !== 'text' && shape !== usual) return 'names';
    else if (usual !== 'text') alike.push(column);
    else if (shape === 'text') {
      novel++;
      if (new Set(values).size * ROWS_PER_USUAL_VALUE <= values.length) unusual++;
    }
  }
  if (unusual > recurring) return 'names';
  if (recurring === 0 && areLabels(row, alike, below)) return 'names';
  if (alike.length === 0)
    return recurring > 1 && novel === 0 && below.length >= ROWS_PER_USUAL_VALUE ? 'row' : 'unclear';
  return alike.length + recurring > novel ? 'row' : 'unclear';
}

export function isUnitRow(row: string[], below: string[][]): boolean {
  const isUnitOfNumbers = (cell: string, column: number): boolean =>
    shapeOf(cell) === 'text' && usualShape(valuesOf(below, column)) === 'number';
  return row.every((cell) => cell === '' || UNIT.test(cell)) && row.some(isUnitOfNumbers);
}

/** Whole numbers that never repeat, or that count from 0 as pandas does. */
export function areRowNumbers(cells: string[]): boolean {
  if (cells.length < 2 || !cells.every((cell) => /^(0|[1-9]\d{0,8})$/.test(cell))) return false;
  return new Set(cells).size === cells.length || cells.slice(0, 3).join() === '0,1,2';
}
