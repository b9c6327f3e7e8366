import type { WorkerJob } from '../common/worker-job.ts';
import {
  type ColumnReading,
  inferFormat,
  inferKind,
  isMissing,
  quantityParser,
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
  /** Whether its values should also be levels: all text, and whole numbers that act as codes. */
  wantsLevels: boolean;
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
        const parse = quantityParser(format, reading.dateOrder);
        const quantities = parse ? column.values.map(parse) : column.values.map(() => NaN);
        return {
          ...reading,
          format,
          errorRemoved: errorRemoved(column, quantities, sample, classes, classCount),
          numberFeatures: numberFeatures(format, quantities, column.counts),
          wantsLevels:
            format === 'category' || (format === 'number' && actAsCodes(column, quantities, sample, classes)),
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
