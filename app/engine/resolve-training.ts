/** What the data and the recipe of a request to train stand for. */
import type { DataSource } from '../api/fields.ts';
import { UserError } from '../common/errors.ts';
import { findsClusters } from '../model/model.ts';
import type { ProfiledDataset } from '../recipe/choose-rows.ts';
import type { RecipeDefinition } from '../recipe/definition.ts';
import { NO_TARGET } from '../recipe/plan-clustering.ts';
import { readRecipeFile } from '../recipe/recipe-file.ts';
import type { CallContext } from './call-context.ts';
import { resolveDataset, resolveProfile } from './resolve.ts';

export async function resolveProfiled(
  context: CallContext,
  data: DataSource,
): Promise<ProfiledDataset & { name: string }> {
  const dataset = await resolveDataset(context, data);
  return { name: dataset.info.name, path: dataset.path, profile: await resolveProfile(context, dataset) };
}

export async function resolveRecipe(recipe: string | RecipeDefinition): Promise<RecipeDefinition> {
  return typeof recipe === 'string' ? readRecipeFile(recipe) : recipe;
}

export async function resolveRecipeAndTarget(request: {
  recipe?: string | RecipeDefinition;
  target?: string;
  learner?: string;
}): Promise<{ recipe: RecipeDefinition | null; target: string }> {
  const recipe = request.recipe === undefined ? null : await resolveRecipe(request.recipe);
  const target = request.target ?? recipe?.target;
  if (target !== undefined) return { recipe, target };
  if (findsClusters(request.learner)) return { recipe, target: NO_TARGET };
  throw new UserError('Name the column to predict, with --target or as "target" in the recipe.');
}
