/**
 * Naive Bayes is too sure of itself, since terms that say the same thing each count in full. So each term
 * gets a weight, moved by AdaGrad to lower the log loss of rows that the counts do not include.
 */
import { sum } from '../../common/arrays.ts';
import { deriveSeed, Random } from '../../common/random.ts';
import type { Checkpoint, WorkerJob } from '../../common/worker-job.ts';
import { spreadSample } from '../../profile/row-sample.ts';
import { type FeatureMatrix, rowsFrom } from '../../recipe/feature-matrix.ts';
import { type BayesModel, evidenceOf, rowWorths, type TermWeights } from './bayes-model.ts';
import { toProbabilities } from './bayes-scorer.ts';
import { binOf } from './terms.ts';
import {
  MOST_COUNTS_READ,
  MOST_PASSES,
  MOST_STEPS,
  MOST_WEIGHT,
  SETTLING_STEPS,
  STEP_SIZE,
} from './thresholds.ts';

export interface Weighing {
  model: BayesModel;
  matrix: FeatureMatrix;
  /** Whether the model's counts include these rows. Each is then taken out of them for its own step. */
  areCounted: boolean;
  seed: number;
}

export const weighTermsJob: WorkerJob<Weighing, null, TermWeights> = {
  name: 'weigh-terms',
  start: (weighing, checkpoint) => ({ run: () => weighTerms(weighing, checkpoint) }),
};

export function weighTerms(
  { model, matrix, areCounted, seed }: Weighing,
  checkpoint?: Checkpoint,
): TermWeights {
  const ownSeed = deriveSeed(seed, sum(model.classCounts));
  const rows = spreadSample(matrix.rows, MOST_STEPS, ownSeed).slice();
  new Random(ownSeed).shuffle(rows);
  const steps = Math.min(MOST_STEPS, rows.length * (areCounted ? MOST_PASSES : 1));
  const firstSize = STEP_SIZE * Math.min(1, Math.sqrt(steps / SETTLING_STEPS));
  const stepper = new Stepper(model, Number(areCounted));
  for (let step = 0; ; step++) {
    // The steps shrink to nothing, so that the last rows do not have the last word.
    const left = 1 - Math.max(step / steps, stepper.countsRead / MOST_COUNTS_READ);
    if (!(left > 0)) break;
    checkpoint?.();
    const row = rows[step % rows.length];
    stepper.step(rowsFrom(matrix, row, 1), matrix.classes[row], left * firstSize);
  }
  return { weights: [...stepper.weights], squares: [...stepper.squares] };
}

class Stepper {
  readonly weights: Float64Array;
  readonly squares: Float64Array;
  countsRead = 0;
  private readonly model: BayesModel;
  private readonly ownRows: number;
  private readonly worths: Float64Array;
  private readonly evidence: Float32Array[];
  private readonly logPriors: Float64Array;
  private readonly scores: Float64Array;
  /** By term, for the row at hand: its entries, and the evidence for its own class. */
  private readonly firsts: Int32Array;
  private readonly ends: Int32Array;
  private readonly ownEvidence: Float64Array;

  constructor(model: BayesModel, ownRows: number) {
    this.model = model;
    this.ownRows = ownRows;
    this.weights = Float64Array.from(model.weights);
    this.squares = Float64Array.from(model.squares);
    this.worths = rowWorths(model);
    this.evidence = model.tables.map((table) => evidenceOf(table, this.worths, 1));
    this.logPriors = Float64Array.from(model.classCounts, Math.log);
    this.scores = new Float64Array(model.classCounts.length);
    this.firsts = new Int32Array(model.terms.length);
    this.ends = new Int32Array(model.terms.length);
    this.ownEvidence = new Float64Array(model.terms.length);
  }

  step(codes: Uint16Array, actual: number, size: number): void {
    // No weight helps a class that the counts do not have.
    if (!(this.model.classCounts[actual] > this.ownRows)) return;
    const { scores, weights, squares } = this;
    scores.set(this.logPriors);
    for (let term = 0; term < weights.length; term++) this.addEvidence(term, codes, actual);
    toProbabilities(scores);
    const ownError = scores[actual] - 1;
    scores[actual] = 0;
    for (let term = 0; term < weights.length; term++) {
      const gradient = ownError * this.ownEvidence[term] + this.expectedEvidence(term);
      squares[term] += gradient * gradient;
      const moved = weights[term] - (size * gradient) / Math.sqrt(1 + squares[term]);
      weights[term] = Math.max(0, Math.min(moved, MOST_WEIGHT));
    }
    this.countsRead += scores.length;
  }

  private addEvidence(term: number, codes: Uint16Array, actual: number): void {
    const { feature, scale } = this.model.terms[term];
    const { starts, classes, counts } = this.model.tables[term];
    const [scores, evidence, weight] = [this.scores, this.evidence[term], this.weights[term]];
    const bin = binOf(codes[feature], scale);
    const first = starts[Math.min(bin, starts.length - 1)];
    const end = starts[Math.min(bin + 1, starts.length - 1)];
    let own = 0;
    for (let entry = first; entry < end; entry++) {
      if (classes[entry] === actual) own = Math.log1p((counts[entry] - this.ownRows) * this.worths[actual]);
      else scores[classes[entry]] += weight * evidence[entry];
    }
    scores[actual] += weight * own;
    this.ownEvidence[term] = own;
    this.firsts[term] = first;
    this.ends[term] = end;
    this.countsRead += end - first;
  }

  private expectedEvidence(term: number): number {
    const { classes } = this.model.tables[term];
    const [probabilities, evidence, end] = [this.scores, this.evidence[term], this.ends[term]];
    let expected = 0;
    for (let entry = this.firsts[term]; entry < end; entry++)
      expected += probabilities[classes[entry]] * evidence[entry];
    return expected;
  }
}
