/** Counts labels and levels over all rows, so that the recipe lacks none that the sample missed. */
import { UserError } from '../../common/errors.ts';
import { formatCount } from '../../common/wording.ts';
import { Preparer } from '../../recipe/prepare/preparer.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { labelPreparer } from '../../recipe/target.ts';
import { MAX_CLASSES } from '../../recipe/thresholds.ts';
import { type Counting, type Holding, SplitCounter } from './count-values.ts';
import { lotDrawer, readSplit, type Split, textColumn } from './read-split.ts';
import type { SparkStep } from './step.ts';

/** How a table's rows are read, and which of them are held out. */
export interface Reading extends Holding {
  recipe: Recipe;
  /** Of the recipe's inputs, in the table. */
  positions: number[];
}

/** The label of rows that have none is empty. */
export type LabelCounts = [label: string, rows: { training: number; held: number }][];

export function refuseTooManyLabels(labels: Map<string, unknown>, { target }: Recipe): void {
  if (labels.size <= MAX_CLASSES + Number(labels.has(''))) return;
  throw new UserError(
    `The target "${target!.name}" has more than ${formatCount(MAX_CLASSES)} distinct values, which is the limit.`,
  );
}

export const countStep: SparkStep<Reading & Counting, Split, LabelCounts> = {
  name: 'count',
  async run({ recipe, positions, target, heldShare, seed, ...counting }, split, context) {
    const preparer = new Preparer(recipe);
    const prepareLabel = labelPreparer(recipe.target!);
    const drawLots = lotDrawer(target, seed);
    const labels = new Map<string, LabelCounts[number][1]>();
    const levels = new SplitCounter(counting);

    for await (const chunk of readSplit(split, context)) {
      const lots = drawLots(chunk);
      const { values, codes } = textColumn(chunk, target);
      const names = values.map(prepareLabel);
      const training: number[] = [];
      for (const row of chunk.keptRows) {
        const name = names[codes[row]];
        if (!labels.has(name)) labels.set(name, { training: 0, held: 0 });
        labels.get(name)![lots[row] < heldShare ? 'held' : 'training']++;
        if (lots[row] >= heldShare && name !== '') training.push(row);
      }
      refuseTooManyLabels(labels, recipe);
      levels.add(
        preparer.columns((input) => textColumn(chunk, positions[input])),
        training,
      );
    }
    levels.send(context);
    return [...labels];
  },
};
