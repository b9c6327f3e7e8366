import { positionOfLargest } from '../../common/arrays.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import { rowStride } from '../../recipe/recipe.ts';
import type { PredictionVisitor, Scorer } from '../learner.ts';
import { type BayesModel, evidenceOf, rowWorths } from './bayes-model.ts';
import { binOf, type Term } from './terms.ts';
import { DOUBT, LEAST_WEIGHT, NEGLIGIBLE_SCORE } from './thresholds.ts';

const ROWS_PER_CHECKPOINT = 256;

interface ScoringTerm extends Term {
  starts: Int32Array;
  classes: Int32Array;
  evidence: Float32Array;
}

/** Turns scores by class into probabilities, in place, and returns the likeliest class. */
export function toProbabilities(scores: Float64Array): number {
  const best = positionOfLargest(scores);
  const highest = scores[best];
  let total = 0;
  for (let label = 0; label < scores.length; label++) {
    const score = scores[label] - highest;
    scores[label] = score > NEGLIGIBLE_SCORE ? Math.exp(score) : 0;
    total += scores[label];
  }
  const [share, floor] = [(1 - DOUBT) / total, DOUBT / scores.length];
  for (let label = 0; label < scores.length; label++) scores[label] = floor + share * scores[label];
  return best;
}

/** A class's score is the logarithm of its weighted prior, plus the weighted evidence of each term. */
export class BayesScorer implements Scorer {
  private readonly terms: ScoringTerm[];
  private readonly logPriors: Float64Array;
  private readonly scores: Float64Array;
  private readonly stride: number;

  constructor(model: BayesModel, features: number, classes: number) {
    const { terms, tables, weights, classCounts, classWeights } = model;
    const worths = rowWorths(model);
    this.terms = terms.flatMap(({ feature, scale }, term) => {
      if (weights[term] < LEAST_WEIGHT) return [];
      const evidence = evidenceOf(tables[term], worths, weights[term]);
      return { feature, scale, starts: tables[term].starts, classes: tables[term].classes, evidence };
    });
    this.logPriors = new Float64Array(classes).fill(-Infinity);
    this.logPriors.set(classCounts.map((count, label) => Math.log(count) + Math.log(classWeights[label])));
    this.scores = new Float64Array(classes);
    this.stride = rowStride(features);
  }

  score(codes: Uint16Array, rows: number, visit: PredictionVisitor, checkpoint?: Checkpoint): void {
    for (let row = 0; row < rows; row++) {
      if (row % ROWS_PER_CHECKPOINT === 0) checkpoint?.();
      this.addUp(codes, row * this.stride);
      visit(row, toProbabilities(this.scores), this.scores);
    }
  }

  private addUp(codes: Uint16Array, offset: number): void {
    const { scores } = this;
    scores.set(this.logPriors);
    for (const { feature, scale, starts, classes, evidence } of this.terms) {
      const bin = binOf(codes[offset + feature], scale);
      if (bin + 1 >= starts.length) continue;
      const end = starts[bin + 1];
      for (let entry = starts[bin]; entry < end; entry++) scores[classes[entry]] += evidence[entry];
    }
  }
}
