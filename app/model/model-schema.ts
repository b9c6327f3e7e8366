import { z } from 'zod';
import { recipeSchema } from '../recipe/recipe-schema.ts';
import { MAX_CLASSES } from '../recipe/thresholds.ts';
import { migrateFirstFormat } from './first-format.ts';
import type { Model } from './model.ts';
import type { ModelReport } from './summary.ts';

/** The JSON of a model file: the model, with the lengths of its arrays in their place. */
export type ModelDescription = Omit<Model, 'classifier'> & {
  classifier: { learner: string; settings: unknown; arrayLengths: number[] };
};

const words = z.array(z.string());
const counts = z.array(z.number());

const schema: z.ZodType<ModelDescription> = z.object({
  recipe: recipeSchema,
  labels: words.min(1).max(MAX_CLASSES),
  classifier: z.object({
    learner: z.string(),
    settings: z.unknown(),
    arrayLengths: z.array(z.int().nonnegative()),
  }),
  profile: z.object({ classCounts: counts, rows: z.number(), featureCounts: z.array(counts) }),
  // Scoring never reads the report.
  report: z.custom<ModelReport>((report) => typeof report === 'object' && report !== null),
});

/** Null if the text is not the JSON of a model. */
export function parseDescription(text: string, version: number): ModelDescription | null {
  try {
    const json: unknown = JSON.parse(text);
    return schema.parse(version === 1 ? migrateFirstFormat(json) : json);
  } catch {
    return null;
  }
}
