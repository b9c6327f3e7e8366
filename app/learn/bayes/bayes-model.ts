/** What naive Bayes stores. See docs/learners/naive-bayes.md. */
import { sum } from '../../common/arrays.ts';
import type { Classifier } from '../learner.ts';
import type { Term } from './terms.ts';
import { MOST_ROW_WORTH } from './thresholds.ts';

/** Rows by bin and class. Only pairs that occur have an entry; bin N's run from `starts[N]` to `starts[N + 1]`. */
export interface CountTable {
  starts: Int32Array;
  classes: Int32Array;
  counts: Int32Array;
}

export interface TermWeights {
  /** By term, what its evidence is multiplied by. */
  weights: number[];
  /** By term, the sum of its squared gradients so far. Only further learning reads it. */
  squares: number[];
}

export interface BayesSettings extends TermWeights {
  terms: Term[];
  smoothing: number;
  classCounts: number[];
  classWeights: number[];
}

export interface BayesModel extends BayesSettings {
  /** By term. */
  tables: CountTable[];
}

export const ARRAYS_PER_TABLE = 3;

export function toClassifier({ tables, ...settings }: BayesModel): Classifier<BayesSettings> {
  const arrays = tables.flatMap(({ starts, classes, counts }) => [starts, classes, counts]);
  return { learner: 'naive-bayes', settings, arrays };
}

export function fromClassifier(classifier: Classifier): BayesModel {
  const { settings, arrays } = classifier as Classifier<BayesSettings>;
  const tables = settings.terms.map((_, term) => {
    const [starts, classes, counts] = arrays.slice(ARRAYS_PER_TABLE * term, ARRAYS_PER_TABLE * (term + 1));
    return { starts, classes, counts };
  });
  return { ...settings, tables };
}

/**
 * By class, what one of its rows is worth against the smoothing; a count's evidence is `log1p(count * worth)`.
 * Each class is smoothed in proportion to its rows. A bin is then equally likely under every class that it
 * was never seen with, so only the pairs that occur need be looked at.
 */
export function rowWorths({ classCounts, smoothing }: BayesSettings): Float64Array {
  const evenShare = sum(classCounts) / classCounts.filter((count) => count > 0).length;
  return Float64Array.from(classCounts, (count) =>
    count > 0 ? Math.min(evenShare / count / smoothing, MOST_ROW_WORTH) : 0,
  );
}

/** By entry. */
export function evidenceOf(
  { classes, counts }: CountTable,
  worths: Float64Array,
  weight: number,
): Float32Array {
  const evidence = new Float32Array(counts.length);
  for (let entry = 0; entry < counts.length; entry++)
    evidence[entry] = weight * Math.log1p(counts[entry] * worths[classes[entry]]);
  return evidence;
}
