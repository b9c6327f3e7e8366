/** Counts the values of some columns: each split its own, and then one task adds up those of a column. */
import { byFrequency } from '../../profile/profile-dataset.ts';
import type { ValueCount } from '../../profile/types.ts';
import type { Preparation } from '../../recipe/prepare/preparation.ts';
import { Preparer, type TextColumn } from '../../recipe/prepare/preparer.ts';
import { readRecords } from '../packing.ts';
import { MOST_COUNTED_VALUES } from '../thresholds.ts';
import { lotDrawer, readSplit, type Split, textColumn } from './read-split.ts';
import type { SparkStep, TaskContext } from './step.ts';

export interface Counting {
  slots: number[];
  /** Of each slot's most frequent values. */
  wanted: number;
  partitions: number;
}

/** Which rows are for training. */
export interface Holding {
  /** In the table. */
  target: number;
  heldShare: number;
  seed: number;
}

interface SplitCounts {
  /** A position in `slots`. */
  column: number;
  values: string[];
  counts: Int32Array;
}

class ValueCounts {
  private counts = new Map<string, number>();

  add(value: string, count: number): void {
    this.counts.set(value, (this.counts.get(value) ?? 0) + count);
    if (this.counts.size <= MOST_COUNTED_VALUES) return;
    this.counts = new Map(this.mostFrequent(MOST_COUNTED_VALUES / 2).map((kept) => [kept.value, kept.count]));
  }

  mostFrequent(wanted: number): ValueCount[] {
    return Array.from(this.counts, ([value, count]) => ({ value, count }))
      .sort(byFrequency)
      .slice(0, wanted);
  }
}

export class SplitCounter {
  private readonly counting: Counting;
  private readonly bySlot: ValueCounts[];

  constructor(counting: Counting) {
    this.counting = counting;
    this.bySlot = counting.slots.map(() => new ValueCounts());
  }

  add(columnAt: (slot: number) => TextColumn, rows: number[]): void {
    this.counting.slots.map(columnAt).forEach(({ values, codes }, index) => {
      const counts = new Int32Array(values.length);
      for (const row of rows) counts[codes[row]]++;
      values.forEach((value, code) => {
        if (counts[code] > 0 && value !== '') this.bySlot[index].add(value, counts[code]);
      });
    });
  }

  /** Sends each slot's counts to one of the partitions. */
  send(context: TaskContext): void {
    const { wanted, partitions } = this.counting;
    this.bySlot.forEach((counted, index) => {
      // A value that is rare in every split can still be among the most frequent in all.
      const frequent = counted.mostFrequent(4 * wanted);
      const counts = Int32Array.from(frequent, ({ count }) => count);
      const values = frequent.map(({ value }) => value);
      context.send(index % partitions, { column: index, values, counts } satisfies SplitCounts);
    });
  }
}

/** Counts for a step of the recipe: in the training rows, or without `holding` in all that are left. */
export const countValuesStep: SparkStep<
  Counting & { table: Preparation; holding: Holding | null },
  Split,
  null
> = {
  name: 'count-values',
  async run({ table, holding, ...counting }, split, context) {
    const preparer = new Preparer(table);
    const counter = new SplitCounter(counting);
    const drawLots = holding && lotDrawer(holding.target, holding.seed);
    for await (const chunk of readSplit(split, context)) {
      const columnAt = preparer.columns((input) => textColumn(chunk, input));
      let rows = chunk.keptRows;
      if (drawLots) {
        const lots = drawLots(chunk);
        const { values, codes } = columnAt(holding.target);
        rows = rows.filter((row) => lots[row] >= holding.heldShare && values[codes[row]] !== '');
      }
      counter.add(columnAt, rows);
    }
    counter.send(context);
    return null;
  },
};

/** Returns the most frequent values of each of its columns, most frequent first. */
export const addCountsStep: SparkStep<{ wanted: number }, null, [column: number, ValueCount[]][]> = {
  name: 'add-counts',
  run({ wanted }, _, { input, checkpoint }) {
    const totals = new Map<number, ValueCounts>();
    for (const { column, values, counts } of readRecords<SplitCounts>(input)) {
      checkpoint();
      const total = totals.get(column) ?? new ValueCounts();
      totals.set(column, total);
      values.forEach((value, index) => total.add(value, counts[index]));
    }
    return Array.from(totals, ([column, total]) => [column, total.mostFrequent(wanted)]);
  },
};
