import { range, sum } from '../common/arrays.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import {
  type ColumnReading,
  inferFormat,
  inferKind,
  isMissing,
  readQuantity,
} from '../profile/infer-kind.ts';
import { type ColumnSample, type RowSample, sampleColumn } from '../profile/row-sample.ts';
import { DatasetFile } from '../store/dataset-file.ts';
import { actAsCodes } from './code-test.ts';
import { errorRemoved } from './column-strength.ts';
import { chooseCuts } from './cuts.ts';
import { partReader, PARTS } from './parts.ts';
import type { ColumnRecipe, NumberFeature } from './recipe.ts';

/** What a sample of the training rows says about a column. */
export interface ColumnEvidence extends ColumnReading {
  format: ColumnRecipe['format'];
  errorRemoved: number;
  numberFeatures: NumberFeature[];
  /** Whether its values should also be levels: all text, and numbers that act as codes or say more as text. */
  wantsLevels: boolean;
  /** Of the rows: values that are neither missing nor in the format. */
  malformedShare: number;
  /** Text such as 12,5 or $1,200. */
  hasFormattedNumbers: boolean;
}

interface Setup {
  path: string;
  sample: RowSample;
  /** The class of each row of the sample. */
  classes: Uint16Array;
  classCount: number;
}

export const examineColumnJob: WorkerJob<Setup, number, ColumnEvidence> = {
  name: 'examine-column',
  start({ path, sample, classes, classCount }) {
    const file = new DatasetFile(path);
    return {
      run(position) {
        const column = sampleColumn(file, position, sample.rows);
        const reading = inferKind(column, sample, file.rows);
        const format = formatOf(reading, column);
        const parse = readQuantity(format, reading);
        const quantities = parse ? column.values.map(parse) : column.values.map(() => NaN);
        const present = range(quantities.length).filter(
          (value) => !isMissing(column.values[value], reading.missingWords),
        );
        const malformed = parse ? present.filter((value) => Number.isNaN(quantities[value])) : [];
        return {
          ...reading,
          malformedShare: sum(malformed.map((value) => column.counts[value])) / sample.rows.length,
          hasFormattedNumbers: !parse && areFormattedNumbers(present.map((value) => column.values[value])),
          format,
          errorRemoved: errorRemoved(column, quantities, sample, classes, classCount),
          numberFeatures: numberFeatures(format, quantities, column.counts),
          wantsLevels:
            format === 'category' ||
            (format === 'number' &&
              (textSaysMore(
                present.map((value) => quantities[value]),
                sample,
              ) ||
                actAsCodes(column, quantities, sample, classes))),
        };
      },
      close: () => file.close(),
    };
  },
};

/** A column that would be left out still needs a format, in case the user includes it. */
function formatOf({ kind, missingWords }: ColumnReading, column: ColumnSample): ColumnRecipe['format'] {
  if (kind === 'empty' || kind === 'constant') return 'category';
  if (kind !== 'identifier') return kind;
  const values = column.values.filter((value) => !isMissing(value, missingWords));
  return inferFormat(values.map((value) => ({ value, count: 1 }))).kind === 'number' ? 'number' : 'category';
}

function numberFeatures(
  format: ColumnRecipe['format'],
  quantities: number[],
  counts: number[],
): NumberFeature[] {
  return PARTS[format]
    .map((part): NumberFeature => {
      const readPart = partReader(format, part);
      return { type: 'number', part, cuts: chooseCuts(quantities.map(readPart), counts) };
    })
    .filter(({ part, cuts }) => part === 'value' || cuts.length > 0);
}

/** Values that repeat, and that a number would merge: 1.1 and 1.10, or ">100" and a missing value. */
function textSaysMore(quantities: number[], sample: RowSample): boolean {
  const numbers = new Set(quantities.filter((quantity) => !Number.isNaN(quantity)));
  return numbers.size < quantities.length && quantities.length * 2 <= sample.rows.length;
}

function areFormattedNumbers(values: string[]): boolean {
  const hasMark = (value: string): boolean => /[,%$€£]/.test(value);
  return values.some(hasMark) && values.every((value) => /^[-+]?[$€£]? ?\d[\d.,]* ?[%€]?$/.test(value));
}
