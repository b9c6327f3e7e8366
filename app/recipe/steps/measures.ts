import type { Checkpoint } from '../../common/worker-job.ts';
import { type Dictionary, dictionaryOf } from '../../ingest/chunk.ts';
import {
  DICTIONARY_BYTES_PER_SHARE,
  mostFrequent,
  sharesOf,
  ValueCounter,
} from '../../profile/count-values.ts';
import { quantityParser } from '../../profile/infer-kind.ts';
import { byFrequency } from '../../profile/profile-dataset.ts';
import type { ValueCount } from '../../profile/types.ts';
import { plainSpelling } from '../level-index.ts';
import type { PreparedFile } from '../prepare/prepared-file.ts';

/** By column, the most frequent values of a table of which a file is a sample. Missing ones are not counted. */
export type WholeCounts = Map<number, ValueCount[]>;

/** That a dictionary holds. A table on Spark can have more rows. */
const LARGEST_COUNT = 2 ** 31 - 1;

/** Exact measures of the columns of a prepared table, over the chosen rows. */
export class Measures {
  readonly file: PreparedFile;
  /** By row, 1 if it counts. */
  readonly chosen: Uint8Array;
  readonly checkpoint: Checkpoint;
  private readonly wholeCounts: WholeCounts | undefined;
  private counter: ValueCounter | undefined;

  constructor(file: PreparedFile, chosen: Uint8Array, checkpoint: Checkpoint, wholeCounts?: WholeCounts) {
    this.file = file;
    this.chosen = chosen;
    this.checkpoint = checkpoint;
    this.wholeCounts = wholeCounts;
  }

  /** The counts of the values, share by share. A value that no chosen row has may be there, with a count of 0. */
  *counts(column: number): Generator<{ missing: number; values: Dictionary }> {
    const { file, chosen } = this;
    const whole = this.wholeCounts?.get(column);
    if (whole) {
      const values = whole.map(({ value }) => value);
      const counts = Int32Array.from(whole, ({ count }) => Math.min(count, LARGEST_COUNT));
      yield { missing: 0, values: dictionaryOf(values, counts) };
      return;
    }
    this.counter ??= new ValueCounter(file, this.checkpoint);
    for (const share of sharesOf(file.dictionaryBytes(column), DICTIONARY_BYTES_PER_SHARE))
      yield this.counter.count({ column, missingWords: file.missingWords(column), share, chosen });
  }

  /** Most frequent first. The order among equals does not depend on their spelling. */
  frequentValues(column: number, wanted: number): ValueCount[] {
    return Array.from(this.counts(column), ({ values }) => mostFrequent(values, wanted))
      .flat()
      .map((own) => ({ own, plain: { ...own, value: plainSpelling(own.value) } }))
      .sort((left, right) => byFrequency(left.plain, right.plain) || byFrequency(left.own, right.own))
      .slice(0, wanted)
      .map(({ own }) => own);
  }

  /** Visits each chosen row with what `read` makes of its value. */
  forEachRow<T>(column: number, read: (value: string) => T, visit: (row: number, result: T) => void): void {
    const { file, chosen } = this;
    for (const { index, firstRow, rows } of file.chunks) {
      this.checkpoint();
      const { values, codes } = file.text(column, index);
      const results = values.map((value) => read(value));
      for (let row = 0; row < rows; row++)
        if (chosen[firstRow + row]) visit(firstRow + row, results[codes[row]]);
    }
  }

  /** Leaves chosen only the rows whose value passes. */
  keepRows(column: number, passes: (value: string) => boolean): void {
    this.forEachRow(column, passes, (row, passed) => (this.chosen[row] = Number(passed)));
  }

  /** In the order of the rows, without those that have none. */
  quantities(column: number): Float64Array {
    const quantities = new Float64Array(countChosen(this.chosen));
    let filled = 0;
    this.forEachRow(column, quantityParser(this.file.table.columns[column].format)!, (_, quantity) => {
      if (!Number.isNaN(quantity)) quantities[filled++] = quantity;
    });
    return quantities.subarray(0, filled);
  }
}

export function countChosen(chosen: Uint8Array): number {
  let rows = 0;
  for (let row = 0; row < chosen.length; row++) rows += chosen[row];
  return rows;
}
