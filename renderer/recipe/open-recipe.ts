import type { RecipeDefinition } from '../../app/recipe/definition.ts';
import { Task } from '../engine/task.svelte.ts';
import { fileChooser } from '../files/file-chooser.svelte.ts';
import { trainState } from '../train/train-state.svelte.ts';
import { recipeState } from './recipe-state.svelte.ts';

export const recipeOpening = new Task('readRecipe');

/** It replaces the working recipe of the selected data set, which Undo brings back. */
export function takeRecipe(recipe: RecipeDefinition): void {
  recipeState.replace(recipe);
  if (recipe.target) trainState.predict(recipe.target);
}

export async function openRecipe(path: string): Promise<void> {
  const recipe = await recipeOpening.run({ path });
  await recipeState.waitForLoad();
  if (recipe) takeRecipe(recipe);
}

export async function chooseRecipe(): Promise<void> {
  const path = await fileChooser.choose('recipe');
  if (path) await openRecipe(path);
}
