/** Counts labels and levels over all rows, so that the recipe lacks none that the sample missed. */
import { UserError } from '../../common/errors.ts';
import { formatCount } from '../../common/wording.ts';
import { readValues } from '../../ingest/chunk.ts';
import { byFrequency } from '../../profile/profile-dataset.ts';
import type { ValueCount } from '../../profile/types.ts';
import { Preparer } from '../../recipe/prepare/preparer.ts';
import { MAX_LEVELS, type Recipe } from '../../recipe/recipe.ts';
import { labelPreparer } from '../../recipe/target.ts';
import { MAX_CLASSES } from '../../recipe/thresholds.ts';
import { readRecords } from '../packing.ts';
import { MOST_COUNTED_VALUES } from '../thresholds.ts';
import { lotDrawer, readSplit, type Split } from './read-split.ts';
import type { SparkStep } from './step.ts';

/** How a table's rows are read, and which of them are held out. */
export interface Reading {
  recipe: Recipe;
  /** Of the recipe's inputs and of the target, in the table. */
  positions: number[];
  target: number;
  heldShare: number;
  seed: number;
}

/** The label of rows that have none is empty. */
export type LabelCounts = [label: string, rows: { training: number; held: number }][];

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

export function refuseTooManyLabels(labels: Map<string, unknown>, { target }: Recipe): void {
  if (labels.size <= MAX_CLASSES + Number(labels.has(''))) return;
  throw new UserError(
    `The target "${target!.name}" has more than ${formatCount(MAX_CLASSES)} distinct values, which is the limit.`,
  );
}

interface SplitCounts {
  /** A position in `slots`. */
  column: number;
  values: string[];
  counts: Int32Array;
}

/** Sends the training rows' counts of each of `slots` to one of the partitions. */
export const countStep: SparkStep<Reading & { slots: number[]; partitions: number }, Split, LabelCounts> = {
  name: 'count',
  async run({ recipe, positions, target, heldShare, seed, slots, partitions }, split, context) {
    const preparer = new Preparer(recipe);
    const prepareLabel = labelPreparer(recipe.target!);
    const drawLots = lotDrawer(target, seed);
    const labels = new Map<string, LabelCounts[number][1]>();
    const levels = slots.map(() => new ValueCounts());

    for await (const chunk of readSplit(split, context)) {
      const lots = drawLots(chunk);
      const { dictionary, codes } = chunk.column(target);
      const names = readValues(dictionary).map(prepareLabel);
      for (const name of names) if (!labels.has(name)) labels.set(name, { training: 0, held: 0 });
      refuseTooManyLabels(labels, recipe);
      const training: number[] = [];
      codes.forEach((code, row) => {
        labels.get(names[code])![lots[row] < heldShare ? 'held' : 'training']++;
        if (lots[row] >= heldShare && names[code] !== '') training.push(row);
      });

      const columnAt = preparer.columns((input) => {
        const column = chunk.column(positions[input]);
        return { values: readValues(column.dictionary), codes: column.codes };
      });
      slots.map(columnAt).forEach((column, index) => {
        const counts = new Int32Array(column.values.length);
        for (const row of training) counts[column.codes[row]]++;
        column.values.forEach((value, code) => {
          if (counts[code] > 0 && value !== '') levels[index].add(value, counts[code]);
        });
      });
    }
    levels.forEach((counted, index) => {
      // A value that is rare in every split can still be among the most frequent in all.
      const frequent = counted.mostFrequent(4 * MAX_LEVELS);
      const counts = Int32Array.from(frequent, ({ count }) => count);
      const values = frequent.map(({ value }) => value);
      context.send(index % partitions, { column: index, values, counts } satisfies SplitCounts);
    });
    return [...labels];
  },
};

/** Adds up the counts of some columns, and returns the levels of each, most frequent first. */
export const chooseLevelsStep: SparkStep<null, null, [column: number, levels: string[]][]> = {
  name: 'choose-levels',
  run(_setup, _item, { input, checkpoint }) {
    const totals = new Map<number, ValueCounts>();
    for (const { column, values, counts } of readRecords<SplitCounts>(input)) {
      checkpoint();
      const total = totals.get(column) ?? new ValueCounts();
      totals.set(column, total);
      values.forEach((value, index) => total.add(value, counts[index]));
    }
    return Array.from(totals, ([column, total]) => [
      column,
      total.mostFrequent(MAX_LEVELS).map(({ value }) => value),
    ]);
  },
};
