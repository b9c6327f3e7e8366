import type { WorkerJob } from '../common/worker-job.ts';
import { isMissing, readQuantity } from '../profile/infer-kind.ts';
import type { ColumnProfile, Profile } from '../profile/types.ts';
import { requireColumn } from '../recipe/match-columns.ts';
import { DatasetFile } from '../store/dataset-file.ts';

export interface PlacedColumn extends ColumnProfile {
  position: number;
}

export function placeColumn({ columns }: Profile, name: string): PlacedColumn {
  const position = requireColumn(
    columns.map((column) => column.name),
    name,
  );
  return { ...columns[position], position };
}

/** Whether its values can say anything about another column's. */
export function canTell({ kind }: ColumnProfile): boolean {
  return kind !== 'identifier' && kind !== 'constant' && kind !== 'empty';
}

/** Gives NaN for a cell that is missing or malformed. Null unless the column is of numbers, dates or times. */
export function quantitiesOf(column: ColumnProfile): ((text: string) => number) | null {
  const parse = readQuantity(column.kind, column);
  return parse && ((text) => (isMissing(text, column.missingWords) ? NaN : parse(text)));
}

/** A job that has the data set's file open. Its items must be short: a cancel waits for them. */
export function fileJob<Setup, Item, Result>(
  name: string,
  prepare: (file: DatasetFile, setup: Setup) => (item: Item) => Result,
): WorkerJob<Setup & { path: string }, Item, Result> {
  return {
    name,
    start(setup) {
      const file = new DatasetFile(setup.path);
      return { run: prepare(file, setup), close: () => file.close() };
    },
  };
}
