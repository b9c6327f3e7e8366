import { z } from 'zod';
import type { FeatureShape } from '../../recipe/recipe.ts';
import type { Classifier } from '../learner.ts';
import { ARRAYS_PER_TABLE, type BayesSettings, type CountTable, fromClassifier } from './bayes-model.ts';
import { MOST_WEIGHT } from './thresholds.ts';

const settingsSchema: z.ZodType<BayesSettings> = z.object({
  terms: z.array(z.object({ feature: z.int().nonnegative(), scale: z.number().positive().max(1) })),
  weights: z.array(z.number().min(0).max(MOST_WEIGHT)),
  squares: z.array(z.number().nonnegative()),
  smoothing: z.number().positive(),
  classCounts: z.array(z.int().nonnegative()),
  classWeights: z.array(z.number().positive()),
});

export function isSound(classifier: Classifier, features: FeatureShape[], classes: number): boolean {
  if (!settingsSchema.safeParse(classifier.settings).success) return false;
  const { terms, tables, weights, squares, classCounts, classWeights } = fromClassifier(classifier);
  return (
    classifier.arrays.length === ARRAYS_PER_TABLE * terms.length &&
    [weights, squares].every(({ length }) => length === terms.length) &&
    [classCounts, classWeights].every(({ length }) => length === classes) &&
    classCounts.some((count) => count > 0) &&
    terms.every(({ feature }) => feature < features.length) &&
    tables.every((table) => isSoundTable(table, classes))
  );
}

function isSoundTable({ starts, classes, counts }: CountTable, classCount: number): boolean {
  if (starts[0] !== 0 || starts.at(-1) !== counts.length || classes.length !== counts.length) return false;
  if (starts.some((start, bin) => start > starts[bin + 1])) return false;
  const lastBins = new Int32Array(classCount).fill(-1);
  for (let bin = 0; bin + 1 < starts.length; bin++) {
    for (let entry = starts[bin]; entry < starts[bin + 1]; entry++) {
      // This also fails for a class that does not exist.
      if (!(lastBins[classes[entry]] < bin && counts[entry] > 0)) return false;
      lastBins[classes[entry]] = bin;
    }
  }
  return true;
}
