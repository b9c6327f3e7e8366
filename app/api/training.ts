/** The part of the API that trains models. */
import { z } from 'zod';
import { type SearchSpace, settingSchemas } from '../learn/settings.ts';
import type { MemoryEstimate, ModelReport, TrainingReport } from '../model/summary.ts';
import { METRIC_NAMES, type Search } from '../model/trial.ts';
import type { TrainingPlan } from '../recipe/plan-types.ts';
import { splitRuleSchema } from '../recipe/split-rule.ts';
import type { ModelInfo } from '../store/types.ts';
import { MOST_BUDGET_SECONDS, MOST_FOLDS, MOST_TRIALS } from '../tune/limits.ts';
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
  /** How rows are held out and dealt into folds, if not at random. */
  split: splitRuleSchema.optional(),
  exclude: z.array(text).default([]),
  include: z.array(text).default([]),
  only: z.array(text).default([]),
  /** Keep so many columns, the strongest by chi-square. */
  select: z.union([count, z.literal('pca')]).optional(),
  /** Train on a random sample of so many rows. */
  sample: count.optional(),
  seed: z.int().default(1),
  learner: z.enum(LEARNER_NAMES).default('forest'),
  ...settingSchemas,
  classWeights: z.enum(['none', 'balanced']).default('none'),
  threads,
};

export type TrainingChoices = z.output<z.ZodObject<typeof trainingChoices>>;

const modelRequest = {
  ...trainingChoices,
  name: text.optional(),
  out: text.optional(),
  /** What tuning and `auto` choose by. */
  metric: z.enum(METRIC_NAMES).optional(),
};

export const trainingSchemas = {
  planTraining: z.strictObject(trainingChoices),
  train: z.strictObject({
    ...modelRequest,
    /** The seconds in which `auto` compares learners. */
    budget: z.number().positive().max(MOST_BUDGET_SECONDS).optional(),
    /** A Spark master. Its cluster reads `data` and `test` where they lie, and nothing is imported. */
    spark: text.optional(),
    shards: count.optional(),
  }),
  tune: z.strictObject({
    ...modelRequest,
    /** A grid file, or what one would hold. Without it, the learner's own search space. */
    grid: z.union([text, z.looseObject({}), z.array(z.unknown())]).optional(),
    search: z.enum(['grid', 'random']).optional(),
    /** Of a random search. */
    trials: count.max(MOST_TRIALS).optional(),
    folds: count.min(2).max(MOST_FOLDS).optional(),
  }),
  listLearners: z.strictObject({}),
};

export interface TrainingResults {
  planTraining: TrainingPlan & { memory: MemoryEstimate };
  train: ModelReport & { model: ModelInfo };
  tune: TrainingReport & Search & { model: ModelInfo };
  /** For each learner, its settings, with the values that tuning tries. */
  listLearners: Record<string, SearchSpace>;
}
