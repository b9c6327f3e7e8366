import { sharedArray } from '../common/arrays.ts';
import { throwIfCancelled, UserError } from '../common/errors.ts';
import { compareText, formatCount } from '../common/wording.ts';
import { readValues } from '../ingest/chunk.ts';
import { parseNumber, trimCell } from '../profile/cell-text.ts';
import { chooseMissingWords, isMissing } from '../profile/infer-kind.ts';
import { MISSING_WORDS } from '../profile/thresholds.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { MAX_CLASSES } from './thresholds.ts';

/** The class of a row that has no label, or that a sample leaves out. */
export const NO_CLASS = 0xffff;

export interface Labels {
  /** As the file spells them: numbers by value, then text. */
  names: string[];
  missingWords: string[];
  /** For each row of the data set, its position in `names` or `NO_CLASS`. */
  classes: Uint16Array;
  unlabelledRows: number;
}

function compareLabels(left: string, right: string): number {
  const value = (label: string): number => (Number.isNaN(parseNumber(label)) ? Infinity : parseNumber(label));
  return value(left) - value(right) || compareText(left, right);
}

/** Reads the target column. `keep` says which of the labelled rows to use, given how many there are. */
export async function readLabels(
  file: DatasetFile,
  column: number,
  signal: AbortSignal,
  keep: (labelledRows: number) => Int32Array | null,
): Promise<Labels> {
  const { values, classes } = await readColumn(file, column, signal);
  const missingWords = chooseMissingWords(values);
  renumber(
    classes,
    values.map((value, code) => (isMissing(value, missingWords) ? NO_CLASS : code)),
  );

  let labelledRows = 0;
  for (let row = 0; row < classes.length; row++) if (classes[row] !== NO_CLASS) labelledRows++;
  if (labelledRows === 0)
    throw new UserError(`The target "${file.columns[column]}" has no value in any row.`);
  const kept = keep(labelledRows);
  if (kept) keepOnly(classes, kept);

  const occurs = new Uint8Array(NO_CLASS + 1);
  for (let row = 0; row < classes.length; row++) occurs[classes[row]] = 1;
  const names = values.filter((_, code) => occurs[code]).sort(compareLabels);
  const positions = new Map(names.map((name, position) => [name, position]));
  renumber(
    classes,
    values.map((value) => positions.get(value) ?? NO_CLASS),
  );
  return { names, missingWords, classes, unlabelledRows: file.rows - labelledRows };
}

async function readColumn(
  file: DatasetFile,
  column: number,
  signal: AbortSignal,
): Promise<{ values: string[]; classes: Uint16Array }> {
  const positions = new Map<string, number>();
  const classes = sharedArray(Uint16Array, file.rows);
  for (const { index, firstRow } of file.chunks) {
    const { dictionary, codes } = file.column(column, index);
    const known = readValues(dictionary).map((cell) => {
      const value = trimCell(cell);
      if (!positions.has(value)) positions.set(value, positions.size);
      return positions.get(value)!;
    });
    if (positions.size > MAX_CLASSES + ['', ...MISSING_WORDS].filter((word) => positions.has(word)).length) {
      throw new UserError(
        `The target "${file.columns[column]}" has more than ${formatCount(MAX_CLASSES)} distinct values, ` +
          'which is the limit. Choose a column of categories.',
      );
    }
    renumber(codes, known);
    classes.set(codes, firstRow);
    await nextTurn();
    throwIfCancelled(signal);
  }
  return { values: [...positions.keys()], classes };
}

function renumber(codes: Uint16Array, newCodes: number[]): void {
  const table = new Uint16Array(NO_CLASS + 1).fill(NO_CLASS);
  table.set(newCodes);
  for (let row = 0; row < codes.length; row++) codes[row] = table[codes[row]];
}

/** `kept` holds ascending positions among the labelled rows. */
function keepOnly(classes: Uint16Array, kept: Int32Array): void {
  for (let row = 0, labelled = 0, next = 0; row < classes.length; row++) {
    if (classes[row] === NO_CLASS) continue;
    if (kept[next] === labelled++) next++;
    else classes[row] = NO_CLASS;
  }
}
