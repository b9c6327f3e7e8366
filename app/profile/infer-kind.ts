import { parseNumber } from './cell-text.ts';
import { dateOrderClue, parseDate, parseTime } from './dates.ts';
import { type DecimalMark, respellNumber } from './numbers.ts';
import type { ColumnSample, RowSample } from './row-sample.ts';
import { respeller, type Spelling } from './spelling.ts';
import { type Clues, gatherClues, type SettledSpelling, settleSpellings } from './spelling-clues.ts';
import * as thresholds from './thresholds.ts';
import type { ColumnFormat, ColumnKind, ValueCount } from './types.ts';

/** How a column's text is to be read. */
export interface ColumnReading extends Spelling, SettledSpelling {
  kind: ColumnKind;
  clues: Clues;
}

type QuantityReader = (text: string) => number;

/** The function that gives a respelled number, date or time as a number, or NaN; null for the other kinds. */
export function quantityParser(kind: ColumnKind): QuantityReader | null {
  if (kind === 'date') return (text) => parseDate(text, 'month-first');
  if (kind === 'time') return parseTime;
  return kind === 'number' ? parseNumber : null;
}

/** As `quantityParser`, for a trimmed cell as its table spells it. */
export function readQuantity(kind: ColumnKind, spelling: Spelling): QuantityReader | null {
  const parse = quantityParser(kind);
  const respell = kind === 'number' || kind === 'date' ? respeller(kind, spelling) : null;
  return parse && respell ? (text) => parse(respell(text)) : parse;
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

/** `chosen` is what the user said. */
export function inferKind(
  column: Pick<ColumnSample, 'values' | 'counts'>,
  sample: RowSample,
  tableRows: number,
  chosen: Partial<Spelling> = {},
): ColumnReading {
  const usualWords = chosen.missingWords ?? chooseMissingWords(column.values);
  const written = column.values
    .map((value, code) => ({ value, count: column.counts[code] }))
    .filter(({ value }) => !isMissing(value, usualWords));
  const gaps = chosen.missingWords ? [] : findGapWords(written);
  const present = gaps.length > 0 ? written.filter(({ value }) => !gaps.includes(value)) : written;

  const format = inferFormat(present).kind;
  const clues = gatherClues(format, present);
  const [settled] = settleSpellings([{ clues, chosen }]);
  const reading = { ...settled, clues, missingWords: [...usualWords, ...gaps] };

  if (present.length === 0) return { ...reading, kind: 'empty' };
  // One value and gaps is a flag, not a constant.
  if (present.length === 1 && present[0].count === sample.rows.length)
    return { ...reading, kind: 'constant' };
  if (isIdentifier(present, format, settled.decimalMark, sample, tableRows))
    return { ...reading, kind: 'identifier' };
  return {
    ...reading,
    kind: format === 'number' && areLongCodes(present, settled.decimalMark) ? 'category' : format,
  };
}

/** Words such as "-" and "None", where they stand among numbers, dates or times. */
function findGapWords(values: ValueCount[]): string[] {
  const gaps = values.map(({ value }) => value).filter((value) => thresholds.GAP_WORD.test(value));
  if (gaps.length === 0) return [];
  const others = values.filter(({ value }) => !gaps.includes(value));
  return others.length > 0 && inferFormat(others).kind !== 'category' ? gaps : [];
}

/** Whether values are numbers, dates, times or else categories, in any spelling. */
export function inferFormat(present: ValueCount[]): { kind: ColumnFormat } {
  const rows = present.reduce((total, { count }) => total + count, 0);
  const allowance = (1 - thresholds.WELL_FORMED_SHARE) * rows;

  function mostlyRead(parse: QuantityReader): boolean {
    let malformed = 0;
    for (const { value, count } of present) {
      if (Number.isNaN(parse(value))) malformed += count;
      if (malformed > allowance) return false;
    }
    return true;
  }

  if (mostlyRead((text) => parseNumber(respellNumber(text, '.')))) return { kind: 'number' };
  if (mostlyRead(parseTime)) return { kind: 'time' };
  const areDates = mostlyRead((text) =>
    parseDate(text, dateOrderClue(text) === 'day-first' ? 'day-first' : 'month-first'),
  );
  return { kind: areDates ? 'date' : 'category' };
}

/** A whole number stays one when it is written 1,000 or, as pandas does in a column with gaps, 1000.0. */
function plainDigits(value: string, mark: DecimalMark): string {
  return respellNumber(value, mark).replace(/\.0+$/, '');
}

/** Whole numbers with more digits than a number holds, so that different ones would be taken for the same. */
function areLongCodes(present: ValueCount[], mark: DecimalMark): boolean {
  const long = present.filter(
    ({ value }) => value.length >= 16 && /^\d{16,}$/.test(plainDigits(value, mark)),
  );
  return long.length * 2 > present.length;
}

function isIdentifier(
  present: ValueCount[],
  format: ColumnKind,
  mark: DecimalMark,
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
    present.map(({ value }) => plainDigits(value, mark)).filter((value) => !Number.isNaN(parseNumber(value))),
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
