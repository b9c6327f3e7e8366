/** The part of the API that edits and keeps recipes. */
import { z } from 'zod';
import { definitionSchema, type RecipeDefinition } from '../recipe/definition.ts';
import type { RecipePreview } from '../recipe/preview-types.ts';
import { data, read, text, threads } from './fields.ts';

/** The path of a recipe file, or its contents. */
export const recipe = z.union([text, definitionSchema]);

export const recipeSchemas = {
  previewRecipe: z.strictObject({
    data,
    read,
    recipe,
    target: text.optional(),
    /** Lets the steps of a large data set run on a sample. */
    quick: z.boolean().default(false),
    threads,
  }),
  /** A data set's working recipe, which the app edits. Training uses only a recipe that its request gives. */
  loadRecipe: z.strictObject({ data }),
  saveRecipe: z.strictObject({ data, recipe: definitionSchema }),
  readRecipe: z.strictObject({ path: text }),
  writeRecipe: z.strictObject({ recipe: definitionSchema, out: text }),
  /** With `out`, it is also written to that file. */
  modelRecipe: z.strictObject({ model: text, out: text.optional(), read }),
};

export interface RecipeResults {
  previewRecipe: RecipePreview;
  /** Without steps, if none was saved. */
  loadRecipe: RecipeDefinition;
  saveRecipe: null;
  readRecipe: RecipeDefinition;
  writeRecipe: { path: string };
  /** It names the model's target. */
  modelRecipe: RecipeDefinition;
}
