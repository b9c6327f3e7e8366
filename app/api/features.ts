/** The part of the API that chooses features. */
import { z } from 'zod';
import type { PermutationImportance } from '../features/types.ts';
import type { ColumnRanking } from '../recipe/selection/types.ts';
import { count, data, read, text, threads } from './fields.ts';
import { trainingChoices, type TrainingResults } from './training.ts';

export const featureSchemas = {
  /** The columns of a model, or those that a request to train would use. */
  rankColumns: z.union([z.strictObject({ model: text, threads }), z.strictObject(trainingChoices)]),
  permutationImportance: z.strictObject({
    model: text,
    /** Only validation rows may guide a choice of columns. */
    rows: z.enum(['validation', 'test']).default('test'),
    /** Labelled data, in place of the test rows. */
    data: data.optional(),
    read,
    repeats: count.max(1000).default(5),
    threads,
  }),
  retrainOnColumns: z.strictObject({
    model: text,
    columns: z.array(text).min(1),
    name: text.optional(),
    out: text.optional(),
    threads,
  }),
};

export interface FeatureResults {
  rankColumns: ColumnRanking;
  permutationImportance: PermutationImportance & { measuredOn: 'validation' | 'test' };
  retrainOnColumns: TrainingResults['train'];
}
