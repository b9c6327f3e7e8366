import { z } from 'zod';
import { MAX_LEVELS } from '../recipe/recipe.ts';
import { MAX_CLASSES } from '../recipe/thresholds.ts';
import type { Model } from './model.ts';
import type { TrainingReport } from './summary.ts';

/** The JSON of a model file: the model, with the lengths of its arrays in their place. */
export type ModelDescription = Omit<Model, 'classifier'> & {
  classifier: { learner: string; settings: unknown; arrayLengths: number[] };
};

const words = z.array(z.string());
const counts = z.array(z.number());

const feature = z.discriminatedUnion('type', [
  z.object({ type: z.literal('category'), levels: words.max(MAX_LEVELS) }),
  z.object({
    type: z.literal('number'),
    part: z.enum(['value', 'month', 'day', 'weekday', 'time-of-day', 'minute']),
    cuts: counts.max(MAX_LEVELS),
  }),
]);

const column = z.object({
  name: z.string(),
  format: z.enum(['category', 'number', 'date', 'time']),
  dateOrder: z.enum(['month-first', 'day-first']),
  missingWords: words,
  features: z.array(feature),
});

const schema: z.ZodType<ModelDescription> = z.object({
  recipe: z.object({
    trainingColumns: words,
    target: z.object({ name: z.string(), missingWords: words }),
    columns: z.array(column).min(1),
  }),
  labels: words.min(1).max(MAX_CLASSES),
  classifier: z.object({
    learner: z.string(),
    settings: z.unknown(),
    arrayLengths: z.array(z.int().nonnegative()),
  }),
  profile: z.object({ classCounts: counts, rows: z.number(), featureCounts: z.array(counts) }),
  // Scoring never reads the report.
  report: z.custom<TrainingReport>((report) => typeof report === 'object' && report !== null),
});

/** Null if the text is not the JSON of a model. */
export function parseDescription(json: string): ModelDescription | null {
  try {
    return schema.parse(JSON.parse(json));
  } catch {
    return null;
  }
}
