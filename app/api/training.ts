/** The part of the API that trains models. */
import { z } from 'zod';
import { settingSchemas } from '../learn/settings.ts';
import type { MemoryEstimate, ModelReport } from '../model/summary.ts';
import type { TrainingPlan } from '../recipe/plan-types.ts';
import type { ModelInfo } from '../store/types.ts';
import { count, data, read, text, threads } from './fields.ts';
import { recipe } from './recipes.ts';

export const LEARNER_NAMES = [
  'forest',
  'tree',
  'cart',
  'boosting',
  'logistic',
  'naive-bayes',
  'sgd',
  'passive-aggressive',
  'k-means',
  'auto',
] as const;

export const trainingChoices = {
  data,
  read,
  /** It may be left out if the recipe names one. k-means needs none, and only leaves it out of the features. */
  target: text.optional(),
  recipe: recipe.optional(),
  /** Scored in place of a held-out part of `data`. */
  test: text.optional(),
  exclude: z.array(text).default([]),
  include: z.array(text).default([]),
  only: z.array(text).default([]),
  /** Train on a random sample of so many rows. */
  sample: count.optional(),
  seed: z.int().default(1),
  learner: z.enum(LEARNER_NAMES).default('forest'),
  ...settingSchemas,
  classWeights: z.enum(['none', 'balanced']).default('none'),
  threads,
};

export type TrainingChoices = z.output<z.ZodObject<typeof trainingChoices>>;

export const trainingSchemas = {
  planTraining: z.strictObject(trainingChoices),
  train: z.strictObject({ ...trainingChoices, name: text.optional(), out: text.optional() }),
};

export interface TrainingResults {
  planTraining: TrainingPlan & { memory: MemoryEstimate };
  train: ModelReport & { model: ModelInfo };
}
