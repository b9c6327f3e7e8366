/** Works out how one CSV file is laid out. */
import { isUtf8 } from 'node:buffer';
import { range } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { counted } from '../common/wording.ts';
import { checkColumnCount } from './column-names.ts';
import type { Part } from './layout.ts';
import { afterLines, type Opening } from './opening.ts';
import type { ReadOptions } from './read-options.ts';
import { DELIMITERS, detectDelimiter, readRecords, statedDelimiter, type TextRecord } from './records.ts';
import { areRowNumbers, isUnitRow, judgeRow, shapeOf } from './row-shapes.ts';
import { countLines, type Dialect } from './scanner.ts';
import { USUAL_SHARE } from './thresholds.ts';
import { findTableStart, isBlank } from './titles.ts';
import { sumColumns } from './totals.ts';

/** A file's table, before it is settled whether `first` is a header. */
export interface TableStart {
  opening: Opening;
  dialect: Dialect;
  skipLines: number;
  first: TextRecord;
  below: TextRecord[];
  verdict: ReturnType<typeof judgeRow>;
  reachesEnd: boolean;
  warnings: string[];
}

export interface CsvPart {
  part: Part;
  /** As written, one for each field; empty without a header. */
  names: string[];
  hasRowNumbers: boolean;
  warnings: string[];
}

const linesBefore = ({ text, newline }: Opening, offset: number): number =>
  countLines(text.subarray(0, offset), newline);

/** Null if the file holds nothing but blank lines and comments. */
export function findTable(opening: Opening, options: ReadOptions): TableStart | null {
  const from = afterLines(opening, options.skipLines ?? 0);
  const stated = statedDelimiter(opening, options.delimiter);
  const dialect = { delimiter: stated ?? detectDelimiter(opening, from), newline: opening.newline };
  const records = readRecords(opening, dialect, from);
  const start =
    options.skipLines === undefined
      ? findTableStart(records, dialect.delimiter)
      : records.findIndex((record) => !isBlank(record));
  if (start < 0) return null;

  const first = records[start];
  // One column, whose values merely have another delimiter in them.
  if (stated === null && first.cells.length === 1 && dialect.delimiter !== DELIMITERS[0])
    return findTable(opening, { ...options, delimiter: ',' });
  const below = records.slice(start + 1).filter((record) => !isBlank(record));
  const skipLines = linesBefore(opening, first.start);
  const hasTitles = records.slice(0, start).some((record) => !isBlank(record));
  const titles = `The table starts on line ${skipLines + 1} of ${opening.file.name}, so ${counted(skipLines, 'line')} above it ${skipLines === 1 ? 'is' : 'are'} passed over (--skip-lines).`;
  return {
    ...{ opening, dialect, skipLines, first, below },
    verdict: judgeRow(
      first.cells,
      below.map(({ cells }) => cells),
    ),
    reachesEnd: opening.isWhole && records.at(-1)!.end >= opening.text.toString('latin1').trimEnd().length,
    warnings: hasTitles ? [titles] : [],
  };
}

/** A first file of a line or two shows too little, so its first line is compared with the next file too. */
export function judgedWith(table: TableStart, next: TableStart): TableStart {
  const rows = [...table.below, next.first, ...next.below].map(({ cells }) => cells);
  const repeatsNames = next.first.cells.every((cell) => table.first.cells.includes(cell));
  return repeatsNames ? table : { ...table, verdict: judgeRow(table.first.cells, rows) };
}

function checkFirstLine({ opening, first }: TableStart, hasHeader: boolean): void {
  const { text, isWhole, file } = opening;
  const line = text.subarray(first.start, first.end);
  const refuse = (cause: string): UserError =>
    new UserError(`The ${hasHeader ? 'header' : 'first row'} of ${file.name} ${cause}.`);
  if (hasHeader && (line.includes(0) || !isUtf8(line)))
    throw refuse('is not UTF-8 text. If it is text, set its encoding (--encoding)');
  if (first.cells.length === 0) throw refuse('has a quote that is not closed properly');
  checkColumnCount(first.cells.length, file.name);
  if (!isWhole && first.end === text.length) throw refuse('is longer than 2 MB, which is the limit');
}

/** The header's names, less those that trailing separators make, and with one for R's row names. */
function namesOfFields({ first, below }: TableStart): { names: string[]; hasTrailingSeparators: boolean } {
  const names = [...first.cells];
  const isUnused = (field: number): boolean => below.every(({ cells }) => !cells[field]);
  while (names.length > 1 && names.at(-1) === '' && isUnused(names.length - 1)) names.pop();

  const wider = below.filter(({ cells }) => cells.length > names.length);
  const areUsuallyWider = wider.length > 0 && wider.length >= USUAL_SHARE * below.length;
  const endInSeparators = areUsuallyWider && isUnused(names.length);
  if (areUsuallyWider && !endInSeparators) {
    const firsts = wider.map(({ cells }) => cells[0]);
    const areQuoted =
      wider.every((record) => record.startsWithQuote) && new Set(firsts).size === firsts.length;
    const countUp =
      names.length > 1 && firsts.length > 1 && firsts.every((cell, row) => cell === String(row + 1));
    if (areQuoted || countUp) names.unshift('');
  }
  return { names, hasTrailingSeparators: endInSeparators || names.length < first.cells.length };
}

export function layOutPart(table: TableStart, hasHeader: boolean, encoding: string | undefined): CsvPart {
  checkFirstLine(table, hasHeader);
  const { opening, dialect, first, below } = table;
  const { file, text } = opening;
  const { names, hasTrailingSeparators } = hasHeader
    ? namesOfFields(table)
    : { names: first.cells.map(() => ''), hasTrailingSeparators: false };
  const rows = (hasHeader ? below : [first, ...below]).map(({ cells }) => cells);
  const warnings = [...table.warnings];

  let bodyOffset = hasHeader ? first.end : first.start;
  if (hasHeader && rows.length > 1 && isUnitRow(rows[0], rows.slice(1))) {
    rows.shift();
    bodyOffset = below[0].end;
    warnings.push(
      `Line ${linesBefore(opening, bodyOffset)} of ${file.name} holds units, and is passed over.`,
    );
  }
  // A row can equal a header of one name, or of numbers, by chance.
  const canBeKnownAgain = hasHeader && names.length > 1 && names.some((name) => shapeOf(name) === 'text');
  const fullRows = rows.filter((cells) => cells.length >= names.length && cells[0] !== names[0]);
  return {
    part: {
      ...{ file, encoding, dialect, bodyOffset, hasTrailingSeparators },
      bodyLine: linesBefore(opening, bodyOffset) + 1,
      width: names.length,
      fields: range(names.length),
      headerLine: canBeKnownAgain
        ? text.toString('utf8', first.start, first.end).replace(/\r?\n$|\r$/, '')
        : null,
      totals: sumColumns(rows, table.reachesEnd),
    },
    names,
    hasRowNumbers:
      hasHeader &&
      names.length > 1 &&
      /^(Unnamed: 0)?$/.test(names[0]) &&
      areRowNumbers(fullRows.map(([cell]) => cell)),
    warnings,
  };
}
