import { UserError } from '../common/errors.ts';
import type { Classifier, Learner, Scorer } from '../learn/learner.ts';
import { LEARNERS } from '../learn/learners.ts';
import { featureShapes, type Recipe } from '../recipe/recipe.ts';
import type { ModelReport } from './summary.ts';

/** What the training rows looked like, to compare new rows with. */
export interface TrainingProfile {
  /** All training rows, by class. */
  classCounts: number[];
  /** The rows that `featureCounts` is of: all training rows, or a sample of a large table's. */
  rows: number;
  /** For each feature, rows by code. */
  featureCounts: number[][];
}

/** All that scoring needs. */
export interface ScoringModel {
  recipe: Recipe;
  labels: string[];
  classifier: Classifier;
}

export interface Model extends ScoringModel {
  profile: TrainingProfile;
  report: ModelReport;
}

/** Such a learner needs no target, and its model's labels are its clusters. */
export function findsClusters(learner: string | undefined): boolean {
  return learner === 'k-means';
}

export function clusterLabels(k: number): string[] {
  return Array.from({ length: k }, (_, cluster) => `cluster ${cluster + 1}`);
}

export function learnerNamed(name: string): Learner {
  const learner = LEARNERS.get(name);
  if (!learner) throw new UserError(`This Riparian has no learner "${name}". A newer one may have it.`);
  return learner;
}

export function createScorer({ recipe, labels, classifier }: ScoringModel): Scorer {
  return learnerNamed(classifier.learner).createScorer(classifier, featureShapes(recipe), labels.length);
}
