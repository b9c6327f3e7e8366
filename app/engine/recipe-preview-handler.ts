import { excerptDataset } from '../explore/excerpt-dataset.ts';
import { sampledChunks } from '../explore/pieces.ts';
import { LEAST_PREVIEW_ROWS, PREVIEW_CHUNKS } from '../explore/thresholds.ts';
import { previewRecipe } from '../recipe/preview.ts';
import { withDatasetFile } from '../store/dataset-file.ts';
import type { Handlers } from './call-context.ts';
import { resolveProfiled, resolveRecipe } from './resolve-training.ts';

/** Training's default, so that a sample is of the same rows in both. */
const SEED = 1;

export const recipePreviewHandler: Handlers<'previewRecipe'> = {
  async previewRecipe(request, context) {
    const { steps, target } = await resolveRecipe(request.recipe);
    const dataset = await resolveProfiled(context, request.data);
    const choices = { steps, target: request.target ?? target, seed: SEED };
    if (request.quick && steps.length > 0) {
      const excerpt = await withDatasetFile(dataset.path, (file) =>
        excerptDataset(file, dataset, sampledChunks(file, LEAST_PREVIEW_ROWS, PREVIEW_CHUNKS)),
      );
      const preview = await previewRecipe(context, excerpt, choices);
      // A fault may be the sample's alone, as when a filter finds none of its rows there.
      if (preview.fault === null || preview.sample === null) return preview;
    }
    return previewRecipe(context, dataset, choices);
  },
};
