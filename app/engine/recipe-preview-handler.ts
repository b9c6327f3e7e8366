import { previewRecipe } from '../recipe/preview.ts';
import type { Handlers } from './call-context.ts';
import { resolveProfiled, resolveRecipe } from './resolve-training.ts';

/** Training's default, so that a sample is of the same rows in both. */
const SEED = 1;

export const recipePreviewHandler: Handlers<'previewRecipe'> = {
  async previewRecipe(request, context) {
    const { steps, target } = await resolveRecipe(request.recipe);
    const dataset = await resolveProfiled(context, request.data);
    return previewRecipe(context, dataset, { steps, target: request.target ?? target, seed: SEED });
  },
};
