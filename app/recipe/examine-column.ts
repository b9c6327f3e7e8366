import { range, sum } from '../common/arrays.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { inferKind, isMissing, quantityParser } from '../profile/infer-kind.ts';
import { type RowSample, sampleColumn } from '../profile/row-sample.ts';
import type { ColumnKind } from '../profile/types.ts';
import { actAsCodes } from './code-test.ts';
import { errorRemoved } from './column-strength.ts';
import { chooseCuts } from './cuts.ts';
import { partReader, PARTS } from './parts.ts';
import { type PreparedColumn, PreparedFile, type PreparedTable } from './prepare/prepared-file.ts';
import type { ColumnRecipe, NumberFeature } from './recipe.ts';

/** What a sample of the training rows says about a column. */
export interface ColumnEvidence {
  kind: ColumnKind;
  format: ColumnRecipe['format'];
  errorRemoved: number;
  numberFeatures: NumberFeature[];
  /** Whether its values should also be levels: all text, and numbers that act as codes or say more as text. */
  wantsLevels: boolean;
  /** Of the rows: values that are neither missing nor in the format. */
  malformedShare: number;
}

interface Setup {
  table: PreparedTable;
  sample: RowSample;
  /** The class of each row of the sample. */
  classes: Uint16Array;
  classCount: number;
  sampledFrom?: number;
}

export const examineColumnJob: WorkerJob<Setup, number, ColumnEvidence> = {
  name: 'examine-column',
  start({ table, sample, classes, classCount, sampledFrom }) {
    const file = new PreparedFile(table);
    return {
      run(position) {
        const column = sampleColumn(file, position, sample.rows);
        const { format, isDeclared } = table.columns[position];
        const missingWords = file.missingWords(position);
        const sampled = inferKind(column, sample, sampledFrom ?? file.rows, { missingWords });
        const parse = quantityParser(format);
        const quantities = column.values.map((value) =>
          parse && !isMissing(value, missingWords) ? parse(value) : NaN,
        );
        const present = range(quantities.length).filter(
          (value) => !isMissing(column.values[value], missingWords),
        );
        const malformed = parse ? present.filter((value) => Number.isNaN(quantities[value])) : [];
        return {
          kind: kindOf(table.columns[position], sampled.kind),
          malformedShare: sum(malformed.map((value) => column.counts[value])) / sample.rows.length,
          format,
          errorRemoved: errorRemoved(column, quantities, sample, classes, classCount),
          numberFeatures: numberFeatures(format, quantities, column.counts),
          wantsLevels:
            format === 'category' ||
            (format === 'number' &&
              !isDeclared &&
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

/** The format is the whole column's. Whether it is worth using is judged on the training rows. */
function kindOf({ format, isDeclared }: PreparedColumn, sampled: ColumnKind): ColumnKind {
  if (sampled === 'empty' || sampled === 'constant') return sampled;
  return sampled === 'identifier' && (format === 'category' || !isDeclared) ? sampled : format;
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
