/** The part of the API that edits and keeps recipes. */
import { z } from 'zod';
import { definitionSchema } from '../recipe/definition.ts';
import type { RecipePreview } from '../recipe/preview-types.ts';
import { data, read, text, threads } from './fields.ts';

/** The path of a recipe file, or its contents. */
export const recipe = z.union([text, definitionSchema]);

export const recipeSchemas = {
  previewRecipe: z.strictObject({ data, read, recipe, target: text.optional(), threads }),
};

export interface RecipeResults {
  previewRecipe: RecipePreview;
}
