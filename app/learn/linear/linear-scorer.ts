import type { Checkpoint } from '../../common/worker-job.ts';
import { rowStride } from '../../recipe/recipe.ts';
import type { PredictionVisitor, Scorer } from '../learner.ts';
import { type LinearModel, tableStarts } from './linear-model.ts';

/** No class falls further behind the best than this, so none is impossible. It is about one in a billion. */
export const LEAST_EXPONENT = -20;
const ROWS_PER_CHECKPOINT = 256;
/** Adding several slots in one pass over the classes is about twice as quick. */
const SLOTS_AT_ONCE = 4;

export class LinearScorer implements Scorer {
  private readonly model: LinearModel;
  private readonly stride: number;
  private readonly starts: Int32Array;
  /** For each term, where the weights that the row selects begin, and their value. The rest have value 0. */
  private readonly offsets: Int32Array;
  private readonly factors: Float64Array;
  private readonly scores: Float64Array;

  constructor(model: LinearModel, features: number) {
    this.model = model;
    this.stride = rowStride(features);
    this.starts = Int32Array.from(tableStarts(model.terms));
    this.offsets = new Int32Array(SLOTS_AT_ONCE * Math.ceil(model.terms.length / SLOTS_AT_ONCE));
    this.factors = new Float64Array(this.offsets.length);
    this.scores = new Float64Array(model.classes);
  }

  score(codes: Uint16Array, rows: number, visit: PredictionVisitor, checkpoint?: Checkpoint): void {
    for (let row = 0; row < rows; row++) {
      if (row % ROWS_PER_CHECKPOINT === 0) checkpoint?.();
      this.selectSlots(codes, row * this.stride);
      this.addWeights();
      visit(row, this.toProbabilities(), this.scores);
    }
  }

  private selectSlots(codes: Uint16Array, first: number): void {
    const { starts, offsets, factors } = this;
    const { terms, slots, values, classes } = this.model;
    for (let term = 0; term < terms.length; term++) {
      const code = codes[first + terms[term].feature];
      // On a stream, a level can be newer than the model.
      const isKnown = code < terms[term].codes;
      offsets[term] = isKnown ? slots[starts[term] + code] * classes : 0;
      factors[term] = isKnown ? values[starts[term] + code] : 0;
    }
  }

  private addWeights(): void {
    const { offsets, factors, scores } = this;
    const { weights, classes } = this.model;
    for (let label = 0; label < classes; label++) scores[label] = weights[label];
    for (let term = 0; term < offsets.length; term += SLOTS_AT_ONCE) {
      const first = offsets[term];
      const second = offsets[term + 1];
      const third = offsets[term + 2];
      const fourth = offsets[term + 3];
      const firstValue = factors[term];
      const secondValue = factors[term + 1];
      const thirdValue = factors[term + 2];
      const fourthValue = factors[term + 3];
      for (let label = 0; label < classes; label++) {
        scores[label] +=
          firstValue * weights[first + label] +
          secondValue * weights[second + label] +
          thirdValue * weights[third + label] +
          fourthValue * weights[fourth + label];
      }
    }
  }

  /** Turns the scores into probabilities, and returns the likeliest class. */
  private toProbabilities(): number {
    const { scores } = this;
    const { classes, scale } = this.model;
    let best = 0;
    for (let label = 1; label < classes; label++) if (scores[label] > scores[best]) best = label;
    const bestScore = scores[best];
    let total = 0;
    for (let label = 0; label < classes; label++) {
      scores[label] = Math.exp(Math.max(LEAST_EXPONENT, scale * (scores[label] - bestScore)));
      total += scores[label];
    }
    for (let label = 0; label < classes; label++) scores[label] /= total;
    return best;
  }
}
