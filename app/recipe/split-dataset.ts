import { deriveSeed } from '../common/random.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { spreadSample } from '../profile/row-sample.ts';
import { withDatasetFile } from '../store/dataset-file.ts';
import { chooseRows, type ChosenRows, type ProfiledDataset } from './choose-rows.ts';
import type { RecipeDefinition } from './definition.ts';
import { type Labels, readLabels } from './labels.ts';
import { type Split, splitRows } from './split.ts';
import { holdOutByRule } from './split-by-rule.ts';
import type { SplitRule } from './split-rule.ts';

export interface RowChoices {
  target: string;
  recipe: RecipeDefinition | null;
  sample?: number;
  /** False when a separate test set is given. */
  holdOut: boolean;
  split?: SplitRule;
  seed: number;
}

/** Which rows are learned from, which are held out, and their labels. */
export interface SplitDataset {
  dataset: ProfiledDataset;
  /** As the prepared table names it. */
  target: string;
  /** The position in the file of the column that it comes from. */
  targetInput: number;
  droppedBy: ChosenRows['droppedBy'];
  labels: Labels;
  split: Split;
}

export async function splitDataset(
  context: WorkContext,
  dataset: ProfiledDataset,
  choices: RowChoices,
): Promise<SplitDataset> {
  const { sample = Infinity, seed, holdOut, split: rule } = choices;
  const rows = await chooseRows(context, dataset, { ...choices, steps: choices.recipe?.steps ?? [] });
  const labels = await readLabels(rows, context.signal, (labelled) =>
    sample < labelled ? spreadSample(labelled, sample, deriveSeed(seed, 1)) : null,
  );
  const split = await withDatasetFile(dataset.path, (file) =>
    splitRows(file, rows.targetInput, labels, { holdOut: holdOut && !rule, seed }, context.signal),
  );
  const whole = {
    dataset,
    target: rows.target.name,
    targetInput: rows.targetInput,
    droppedBy: rows.droppedBy,
    labels,
    split,
  };
  return holdOut && rule ? holdOutByRule(whole, rule, seed, context.signal) : whole;
}
