import { readModelFile } from '../model/model-file.ts';
import { RECIPE_FORMAT_VERSION, type RecipeDefinition } from '../recipe/definition.ts';
import { parseRecipe, readRecipeFile, writeRecipeFile } from '../recipe/recipe-file.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { resolveModelPath } from './resolve-model.ts';
import { resolveOutput } from './resolve-output.ts';
import { resolveDataset } from './resolve.ts';

const NO_STEPS: RecipeDefinition = { version: RECIPE_FORMAT_VERSION, steps: [] };

async function writeOut(
  context: CallContext,
  recipe: RecipeDefinition,
  out: string,
  inputs: string[],
): Promise<string> {
  const output = await resolveOutput(context, out, 'recipe', inputs);
  await output.write((path) => writeRecipeFile(path, recipe));
  return output.location;
}

export const recipeHandlers: Handlers<
  'loadRecipe' | 'saveRecipe' | 'readRecipe' | 'writeRecipe' | 'modelRecipe'
> = {
  async loadRecipe({ data }, context) {
    const { name } = (await resolveDataset(context, data)).info;
    const json = context.workspace().recipes.json(name);
    return json === undefined ? NO_STEPS : parseRecipe(json, `of "${name}"`);
  },

  async saveRecipe({ data, recipe }, context) {
    const { name } = (await resolveDataset(context, data)).info;
    context.workspace().recipes.save(name, recipe);
    return null;
  },

  readRecipe: ({ path }) => readRecipeFile(path),

  async writeRecipe({ recipe, out }, context) {
    return { path: await writeOut(context, recipe, out, []) };
  },

  async modelRecipe({ model, out }, context) {
    const path = await resolveModelPath(context, model);
    const { report } = await readModelFile(path);
    const recipe = { ...(report.recipe ?? NO_STEPS), target: report.target ?? undefined };
    if (out) await writeOut(context, recipe, out, [model, path]);
    return recipe;
  },
};
