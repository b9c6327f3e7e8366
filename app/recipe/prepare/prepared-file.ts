import { sum } from '../../common/arrays.ts';
import { UserError } from '../../common/errors.ts';
import {
  type ColumnChunk,
  type Dictionary,
  dictionaryOf,
  readValues,
  valueReader,
} from '../../ingest/chunk.ts';
import { MAX_ROW_BYTES } from '../../ingest/limits.ts';
import { respeller } from '../../profile/spelling.ts';
import type { ColumnFormat } from '../../profile/types.ts';
import { DatasetFile } from '../../store/dataset-file.ts';
import { inputsBehind, type Preparation } from './preparation.ts';
import { Preparer, type TextColumn } from './preparer.ts';

export interface PreparedColumn {
  name: string;
  slot: number;
  format: ColumnFormat;
  /** A step says that it has this format, whatever its values look like. */
  isDeclared: boolean;
}

/** A data set as some steps leave it. Its inputs are all the columns of the file, in order. */
export interface PreparedTable extends Preparation {
  path: string;
  columns: PreparedColumn[];
}

/** What a derived value is taken to need in a dictionary. */
const BYTES_PER_DERIVED_ROW = 16;

/** Reads a prepared table as if it were stored. It has all the file's rows, and nothing is copied. */
export class PreparedFile extends DatasetFile {
  declare readonly columns: string[];
  readonly table: PreparedTable;
  private readonly preparer: Preparer;

  constructor(table: PreparedTable) {
    super(table.path);
    this.table = table;
    this.columns = table.columns.map(({ name }) => name);
    this.preparer = new Preparer(table);
  }

  /** The words that stand for missing values in what `column`, `pick` and `dictionary` give. */
  missingWords(column: number): string[] {
    return this.isAsStored(column) ? this.table.inputs[this.slotOf(column)].missingWords : [];
  }

  /** Clean values, in which missing is empty. */
  text(column: number, chunk: number): TextColumn {
    return this.preparer.columns((input) => {
      const { dictionary, codes } = super.column(input, chunk);
      return { values: readValues(dictionary), codes };
    })(this.slotOf(column));
  }

  override column(column: number, chunk: number): ColumnChunk {
    if (this.isAsStored(column)) return super.column(this.slotOf(column), chunk);
    return this.pack(column, this.text(column, chunk));
  }

  override pick(column: number, chunk: number, rows: Int32Array): ColumnChunk {
    if (this.isAsStored(column)) return super.pick(this.slotOf(column), chunk, rows);
    const picked = this.preparer.columns((input) => {
      // A few rows of a near-unique column should not cost its whole dictionary.
      const { dictionary, codes } = super.pick(input, chunk, rows);
      const read = valueReader(dictionary, rows.length);
      const distinct = [...new Set(codes)];
      const places = new Map(distinct.map((code, place) => [code, place]));
      return { values: distinct.map(read), codes: codes.map((code) => places.get(code)!) };
    });
    return this.pack(column, picked(this.slotOf(column)));
  }

  override dictionary(column: number, chunk: number): Dictionary {
    if (this.isAsStored(column)) return super.dictionary(this.slotOf(column), chunk);
    return this.column(column, chunk).dictionary;
  }

  override dictionaryBytes(column: number): number {
    const inputs = inputsBehind(this.table, [this.slotOf(column)]);
    const stored = sum(inputs.map((input) => super.dictionaryBytes(input)));
    if (this.isAsStored(column)) return stored;
    // A new spelling can be longer, and a combination of small dictionaries can have a value for every row.
    return 3 * stored + (inputs.length - 1) * this.rows * BYTES_PER_DERIVED_ROW;
  }

  private slotOf(column: number): number {
    return this.table.columns[column].slot;
  }

  private isAsStored(column: number): boolean {
    const input = this.table.inputs.at(this.slotOf(column));
    return input !== undefined && respeller(input.format, input) === null;
  }

  private pack(column: number, { values, codes }: TextColumn): ColumnChunk {
    const counts = new Int32Array(values.length);
    for (let row = 0; row < codes.length; row++) counts[codes[row]]++;
    const dictionary = dictionaryOf(values, counts);
    if (dictionary.text.length <= MAX_ROW_BYTES) return { dictionary, codes };
    throw new UserError(
      `The values that the recipe gives "${this.columns[column]}" are too long to learn from.`,
    );
  }
}

export async function withPreparedFile<T>(
  table: PreparedTable,
  use: (file: PreparedFile) => T | Promise<T>,
): Promise<T> {
  const file = new PreparedFile(table);
  try {
    return await use(file);
  } finally {
    file.close();
  }
}
