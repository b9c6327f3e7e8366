import type { RecipeDefinition } from '../../app/recipe/definition.ts';
import { dataState } from '../data/data-state.svelte.ts';
import { Task } from '../engine/task.svelte.ts';
import { fileChooser } from '../files/file-chooser.svelte.ts';
import { trainState } from '../train/train-state.svelte.ts';
import { recipeState } from './recipe-state.svelte.ts';

export const recipeOpening = new Task('readRecipe');

/** It replaces the working recipe of the selected data set, which Undo brings back. */
export async function takeRecipe({ target, ...recipe }: RecipeDefinition): Promise<void> {
  const { dataset } = dataState;
  recipeState.replace(recipe);
  if (!target || dataset === null) return;
  // A step may make the target. A recipe for other data must not take the user's own away.
  if (!dataset.columns.includes(target)) await recipeState.preview(dataset, trainState.target);
  const made = recipeState.outcomes.at(-1)?.columns.map(({ name }) => name) ?? [];
  if (dataState.dataset === dataset && [...dataset.columns, ...made].includes(target))
    trainState.predict(target);
}

export async function openRecipe(path: string): Promise<void> {
  const recipe = await recipeOpening.run({ path });
  await recipeState.waitForLoad();
  if (recipe) await takeRecipe(recipe);
}

export async function chooseRecipe(): Promise<void> {
  const path = await fileChooser.choose('recipe');
  if (path) await openRecipe(path);
}
