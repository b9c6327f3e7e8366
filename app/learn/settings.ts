/** Everything that can be set on a learner. Each takes some of them, and has a default for each. */
import { z } from 'zod';

const count = z.int().positive();

export const settingSchemas = {
  trees: count.max(10_000).optional().describe('trees in a forest, or the most rounds of boosting'),
  maxDepth: count.optional().describe('the most splits from root to leaf'),
  leaves: count.min(2).max(4096).optional().describe('the most leaves in a boosted tree'),
  learningRate: z.number().positive().optional().describe('the size of a step'),
  penalty: z.number().nonnegative().optional().describe('how strongly large weights are held back'),
  l1Ratio: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe('the share of the penalty that is L1; the rest is L2'),
  epochs: count.max(10_000).optional().describe('the most passes over the rows'),
  aggressiveness: z.number().positive().optional().describe('the largest step of passive-aggressive'),
  smoothing: z.number().positive().optional().describe("what naive Bayes adds to each level's count"),
  k: count.min(2).max(1000).optional().describe('clusters of k-means'),
};

export type LearnerSettings = z.infer<z.ZodObject<typeof settingSchemas>>;
export type SettingName = keyof LearnerSettings;
export type SearchSpace = { [Name in SettingName]?: number[] };
