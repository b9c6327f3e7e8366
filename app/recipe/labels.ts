import { sharedArray, sum } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { inTurns } from '../common/in-turns.ts';
import { compareText, formatCount } from '../common/wording.ts';
import { readValues } from '../ingest/chunk.ts';
import { parseNumber } from '../profile/cell-text.ts';
import { type DatasetFile, withDatasetFile } from '../store/dataset-file.ts';
import type { ChosenRows } from './choose-rows.ts';
import { plainSpelling } from './level-index.ts';
import { prune } from './prepare/preparation.ts';
import type { TargetRecipe } from './recipe.ts';
import { labelPreparer } from './target.ts';
import { MAX_CLASSES } from './thresholds.ts';

/** The class of a row that has no label, or that the recipe or a sample leaves out. */
export const NO_CLASS = 0xffff;

export interface Labels {
  /** As the file spells them: numbers by value, then text. */
  names: string[];
  target: TargetRecipe | null;
  /** For each row of the data set, its position in `names` or `NO_CLASS`. */
  classes: Uint16Array;
  /** Among the rows that the recipe keeps. */
  labelledRows: number;
  unlabelledRows: number;
}

export function compareLabels(left: string, right: string): number {
  function value(label: string): number {
    const number = parseNumber(plainSpelling(label));
    return Number.isNaN(number) ? Infinity : number;
  }
  return (
    value(left) - value(right) || compareText(left.normalize(), right.normalize()) || compareText(left, right)
  );
}

/** Reads the target column. `keep` gives the ascending positions, among the labelled rows, of those to use. */
export async function readLabels(
  rows: ChosenRows,
  signal: AbortSignal,
  keep: (labelledRows: number) => Int32Array | null,
): Promise<Labels> {
  const { inputs, derivations } = prune(rows.table, [rows.target.slot]);
  const target = { ...inputs[0], operations: derivations.map(({ operation }) => operation) };
  const { rowsByValue, classes } = await withDatasetFile(rows.table.path, (file) =>
    readColumn(file, rows, labelPreparer(target), signal),
  );
  const values = [...rowsByValue.keys()];
  const isLabel = values.map((value) => value !== '');
  const unlabelledRows = rowsByValue.get('') ?? 0;
  const labelledRows = sum(rowsByValue.values()) - unlabelledRows;
  if (labelledRows === 0) throw new UserError(`The target "${rows.target.name}" has no value in any row.`);

  const kept = keep(labelledRows);
  const occurs = kept ? await keepOnly(classes, isLabel, kept, signal) : isLabel;
  const names = values.filter((_, code) => occurs[code]).sort(compareLabels);
  const positions = new Map(names.map((name, position) => [name, position]));
  const classOfCode = new Uint16Array(NO_CLASS + 1).fill(NO_CLASS);
  classOfCode.set(values.map((value) => positions.get(value) ?? NO_CLASS));
  await inTurns(classes.length, signal, (start, end) => {
    for (let row = start; row < end; row++) classes[row] = classOfCode[classes[row]];
  });
  return { names, target, classes, labelledRows, unlabelledRows };
}

/** Each row that is kept gets the position of its value among the keys of `rowsByValue`. */
async function readColumn(
  file: DatasetFile,
  { kept, target, targetInput }: ChosenRows,
  prepareLabel: (cell: string) => string,
  signal: AbortSignal,
): Promise<{ rowsByValue: Map<string, number>; classes: Uint16Array }> {
  const positions = new Map<string, number>();
  const rowsByValue = new Map<string, number>();
  const classes = sharedArray(Uint16Array, file.rows);

  function readChunk(chunk: number): void {
    const { dictionary, codes } = file.column(targetInput, chunk);
    const { firstRow } = file.chunks[chunk];
    const { counts } = dictionary;
    for (let row = 0; row < codes.length; row++) if (kept[firstRow + row] === 0) counts[codes[row]]--;
    const known = Uint16Array.from(readValues(dictionary), (cell, code) => {
      if (counts[code] === 0) return NO_CLASS;
      const value = prepareLabel(cell);
      if (!positions.has(value)) positions.set(value, positions.size);
      rowsByValue.set(value, (rowsByValue.get(value) ?? 0) + counts[code]);
      return positions.get(value)!;
    });
    if (positions.size > MAX_CLASSES + Number(positions.has(''))) {
      throw new UserError(
        `The target "${target.name}" has more than ${formatCount(MAX_CLASSES)} distinct values, ` +
          'which is the limit. Choose a column of categories.',
      );
    }
    for (let row = 0; row < codes.length; row++)
      classes[firstRow + row] = kept[firstRow + row] ? known[codes[row]] : NO_CLASS;
  }
  await inTurns(file.chunks.length, signal, readChunk, 1);
  return { rowsByValue, classes };
}

/** Takes the class from every row that is not kept, and returns which codes still occur. */
async function keepOnly(
  classes: Uint16Array,
  isLabel: boolean[],
  kept: Int32Array,
  signal: AbortSignal,
): Promise<boolean[]> {
  const occurs = isLabel.map(() => false);
  let labelled = 0;
  let next = 0;
  await inTurns(classes.length, signal, (start, end) => {
    for (let row = start; row < end; row++) {
      if (isLabel[classes[row]] && kept[next] === labelled++) {
        occurs[classes[row]] = true;
        next++;
      } else {
        classes[row] = NO_CLASS;
      }
    }
  });
  return occurs;
}
