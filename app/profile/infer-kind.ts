import { parseNumber } from './cell-text.ts';
import { type DateOrder, parseDate, parseTime } from './dates.ts';
import type { ColumnSample, RowSample } from './row-sample.ts';
import * as thresholds from './thresholds.ts';
import type { ColumnKind, ValueCount } from './types.ts';

/** How a column's text is to be read. */
export interface ColumnReading {
  kind: ColumnKind;
  missingWords: string[];
  dateOrder: DateOrder;
  /** The dates would make as much sense in the other order. */
  dateOrderIsGuess: boolean;
}

/** The function that gives a number, date or time as a number, or NaN; null for the other kinds. */
export function quantityParser(kind: ColumnKind, dateOrder: DateOrder): ((text: string) => number) | null {
  if (kind === 'date') return (text) => parseDate(text, dateOrder);
  if (kind === 'time') return parseTime;
  return kind === 'number' ? parseNumber : null;
}

export function isMissing(value: string, missingWords: string[]): boolean {
  return value === '' || missingWords.includes(value);
}

export function chooseMissingWords(values: string[]): string[] {
  const others = values.filter((value) => !isMissing(value, thresholds.MISSING_WORDS));
  const codes = others.filter((value) => value.length === 2 && /^[A-Z]+$/.test(value));
  const amongCodes = codes.length > 0 && codes.length >= thresholds.TWO_LETTER_CODE_SHARE * others.length;
  return thresholds.MISSING_WORDS.filter((word) => !(amongCodes && word === 'NA'));
}

export function inferKind(column: ColumnSample, sample: RowSample, tableRows: number): ColumnReading {
  const missingWords = chooseMissingWords(column.values);
  const present = column.values
    .map((value, code) => ({ value, count: column.counts[code] }))
    .filter(({ value }) => !isMissing(value, missingWords));
  const reading = { ...inferFormat(present), missingWords };

  if (present.length === 0) return { ...reading, kind: 'empty' };
  // One value and gaps is a flag, not a constant.
  if (present.length === 1 && present[0].count === sample.rows.length)
    return { ...reading, kind: 'constant' };
  return isIdentifier(present, reading.kind, sample, tableRows)
    ? { ...reading, kind: 'identifier' }
    : reading;
}

/** Whether values are numbers, dates, times or else categories. */
export function inferFormat(present: ValueCount[]): Omit<ColumnReading, 'missingWords'> {
  const rows = present.reduce((total, { count }) => total + count, 0);
  const allowance = (1 - thresholds.WELL_FORMED_SHARE) * rows;
  const reading = { kind: 'category', dateOrder: 'month-first', dateOrderIsGuess: false } as const;

  /** Counts only as far as the allowance. */
  function malformedRows(parse: (text: string) => number): number {
    let malformed = 0;
    for (const { value, count } of present) {
      if (Number.isNaN(parse(value))) malformed += count;
      if (malformed > allowance) return Infinity;
    }
    return malformed;
  }

  if (malformedRows(parseNumber) <= allowance) return { ...reading, kind: 'number' };
  if (malformedRows(parseTime) <= allowance) return { ...reading, kind: 'time' };
  const monthFirst = malformedRows((text) => parseDate(text, 'month-first'));
  const orderMatters = present.some(({ value }) => /^\d\d?[-/.]/.test(value));
  const dayFirst = orderMatters ? malformedRows((text) => parseDate(text, 'day-first')) : Infinity;
  if (Math.min(monthFirst, dayFirst) > allowance) return reading;
  const dateOrder = dayFirst < monthFirst ? 'day-first' : 'month-first';
  return { kind: 'date', dateOrder, dateOrderIsGuess: dayFirst === monthFirst };
}

function isIdentifier(
  present: ValueCount[],
  format: ColumnKind,
  sample: RowSample,
  tableRows: number,
): boolean {
  const distinctRows = sample.originals.reduce((total, original, row) => total + Number(original === row), 0);
  if (distinctRows < thresholds.IDENTIFIER_MIN_ROWS) return false;
  if (present.length < thresholds.IDENTIFIER_MIN_SHARE_OF_ALL_ROWS * sample.rows.length) return false;
  const uniqueness = present.length / distinctRows;
  if (format === 'category') return uniqueness >= thresholds.TEXT_IDENTIFIER_UNIQUENESS;
  if (format !== 'number' || uniqueness < thresholds.NUMBER_IDENTIFIER_UNIQUENESS) return false;
  return areSerialNumbers(
    present.map(({ value }) => value).filter((value) => !Number.isNaN(parseNumber(value))),
    tableRows,
  );
}

/** `values` are in the order in which they first occur. */
function areSerialNumbers(values: string[], tableRows: number): boolean {
  if (!values.every((value) => /^\d+$/.test(value))) return false;
  const digits = values[0].length;
  if (digits >= thresholds.SERIAL_NUMBER_DIGITS && values.every((value) => value.length === digits))
    return true;
  const numbers = Float64Array.from(values, Number);
  if (numbers.every((number, index) => index === 0 || number > numbers[index - 1])) return true;
  numbers.sort();
  // Numbers past 2^53 are not measurements: they cannot even be held exactly.
  const largest = numbers[numbers.length - 1];
  return (
    largest > Number.MAX_SAFE_INTEGER || largest - numbers[0] <= thresholds.ROW_NUMBER_SPREAD * tableRows
  );
}
