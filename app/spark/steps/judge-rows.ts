/** The work of the recipe's row steps that needs the rows. */
import { sum } from '../../common/arrays.ts';
import { FingerprintSet } from '../../common/fingerprint-set.ts';
import type { StepOf } from '../../recipe/definition.ts';
import type { PreparedTable } from '../../recipe/prepare/prepared-file.ts';
import { Preparer } from '../../recipe/prepare/preparer.ts';
import { filterTest, fingerprintsOf, frequencyTest } from '../../recipe/steps/row-rules.ts';
import { type SourceColumn, StepColumns } from '../../recipe/steps/step-columns.ts';
import { readRecords } from '../packing.ts';
import { toBits } from '../row-bits.ts';
import { readSplit, type Split, textColumn } from './read-split.ts';
import type { SparkStep } from './step.ts';

export type RowTest = StepOf<'filter'> | { column: string; frequent: string[] };

/** Returns the rows that are left and pass, as bits. */
export const testRowsStep: SparkStep<{ table: PreparedTable; test: RowTest }, Split, Uint16Array> = {
  name: 'test-rows',
  async run({ table, test }, split, context) {
    const preparer = new Preparer(table);
    const columns = new StepColumns(table);
    const { slot } = columns.find(test.column);
    const passes = 'frequent' in test ? frequencyTest(new Set(test.frequent)) : filterTest(test, columns);
    const chosen = new Uint8Array(context.lines);
    for await (const chunk of readSplit(split, context)) {
      const { values, codes } = preparer.columns((input) => textColumn(chunk, input))(slot);
      const passed = values.map(passes);
      for (const row of chunk.keptRows) chosen[chunk.firstRow + row] = Number(passed[codes[row]]);
    }
    return toBits(chosen);
  },
};

interface Fingerprinting {
  table: PreparedTable;
  /** Null for every column of the files. */
  columns: SourceColumn[] | null;
  partitions: number;
}

/** Some rows of one chunk, ascending. */
interface SplitRows {
  split: number;
  rows: Int32Array;
}

/** Sends rows that are alike to one partition, as their fingerprints. */
export const fingerprintStep: SparkStep<Fingerprinting, Split, null> = {
  name: 'fingerprint',
  async run({ table, columns, partitions }, split, context) {
    const preparer = new Preparer(table);
    for await (const chunk of readSplit(split, context)) {
      const columnAt = preparer.columns((input) => textColumn(chunk, input));
      const all = columns
        ? fingerprintsOf(columns, chunk.rows, ({ slot }) => columnAt(slot))
        : chunk.mapColumns(() => null).fingerprints;
      const hands = Array.from({ length: partitions }, (): number[] => []);
      // By the high word, since a set places them by the low one.
      for (const row of chunk.keptRows) hands[(all[2 * row + 1] >>> 0) % partitions].push(row);
      hands.forEach((hand, partition) => {
        if (hand.length === 0) return;
        const rows = Int32Array.from(hand, (row) => chunk.firstRow + row);
        const words = new Int32Array(2 * hand.length).map(
          (_, word) => all[2 * hand[word >>> 1] + (word & 1)],
        );
        context.send(partition, { split: split.index, rows, words });
      });
    }
    return null;
  },
};

/** Returns the rows that repeat an earlier one, in the order of the files. */
export const findRepeatsStep: SparkStep<null, null, SplitRows[]> = {
  name: 'find-repeats',
  run(_setup, _item, { input, checkpoint }) {
    const records = [...readRecords<SplitRows & { words: Int32Array }>(input)];
    records.sort((left, right) => left.split - right.split || left.rows[0] - right.rows[0]);
    const seen = new FingerprintSet(sum(records.map(({ rows }) => rows.length)));
    return records.flatMap(({ split, rows, words }) => {
      checkpoint();
      const repeats = rows.filter((_, index) => !seen.insert(words[2 * index], words[2 * index + 1]));
      return repeats.length > 0 ? { split, rows: repeats } : [];
    });
  },
};
