import { Kernel } from '../../common/kernel.ts';
import { type FeatureMatrix, gatherRows } from '../../recipe/feature-matrix.ts';
import { rowStride } from '../../recipe/recipe.ts';
import { sumBySlot } from './code-counts.ts';
import { type Draft, PENALTY_SHARE, STATE_FLOATS } from './draft.ts';
import { type Layout, tableStarts } from './linear-model.ts';
import { MOST_ORDERED_ROWS } from './tuning.ts';
import { countVisits } from './visits.ts';

/** What is done with each row. A slot keeps the share `squaresKept` of its squared gradients at each step. */
export type Rule = { squaresKept: number } & (
  { loss: 'log'; rate: number; l1: number; l2: number } | { loss: 'hinge'; largestStep: number }
);

export const SKETCH_FLOATS = 16;

/** A call to the kernel reads no more weights than this, so that a cancel is soon noticed. */
const WEIGHTS_PER_BLOCK = 2 ** 25;
const BLOCK_ROWS = { least: MOST_ORDERED_ROWS, most: 4096 };

type Region =
  | 'terms'
  | 'slots'
  | 'values'
  | 'weights'
  | 'states'
  | 'selected'
  | 'scores'
  | 'errors'
  | 'sketch'
  | 'errorSums'
  | 'classWeights'
  | 'visitShares'
  | 'calibration'
  | 'offsets'
  | 'offsetEvidence'
  | 'codes'
  | 'labels';

/** A draft in the WebAssembly kernel, which learns from rows one at a time. */
export class RowLearner {
  readonly draft: Draft;
  /** The most rows that `learn` takes. */
  readonly blockRows: number;
  /** The summed gradient of new rows, hashed into a few numbers for each class. */
  readonly errorSums: Float32Array;
  private readonly kernel: Kernel<Region>;

  constructor(layout: Layout, features: number, classes: number) {
    const { terms, slots, values, slotCount } = layout;
    const width = 4 * Math.ceil(classes / 4);
    this.blockRows = Math.max(
      BLOCK_ROWS.least,
      Math.min(BLOCK_ROWS.most, Math.ceil(WEIGHTS_PER_BLOCK / (width * terms.length))),
    );
    this.kernel = new Kernel({
      terms: 4 * 2 * terms.length,
      slots: slots.byteLength,
      values: values.byteLength,
      selected: 4 * 3 * (1 + terms.length),
      scores: 4 * width,
      errors: 4 * width,
      sketch: 4 * SKETCH_FLOATS,
      errorSums: 4 * SKETCH_FLOATS * classes,
      classWeights: 4 * width,
      visitShares: 4 * width,
      calibration: 4 * 2,
      offsets: 4 * width,
      offsetEvidence: 4 * width,
      codes: 2 * this.blockRows * rowStride(features),
      labels: 2 * this.blockRows,
      states: 4 * STATE_FLOATS * slotCount,
      weights: 4 * width * slotCount,
    });
    const { call, at, buffer } = this.kernel;
    call.setUpLinearModel(at.terms, terms.length, at.slots, at.values, at.weights, at.states, classes);
    call.setUpLinearWork(
      at.selected,
      at.scores,
      at.errors,
      at.sketch,
      at.errorSums,
      at.classWeights,
      at.visitShares,
      at.calibration,
      at.offsets,
      at.offsetEvidence,
    );
    new Int32Array(buffer, at.terms).set(
      tableStarts(terms).flatMap((start, term) => [terms[term].feature, start]),
    );
    new Int32Array(buffer, at.slots).set(slots);
    new Float32Array(buffer, at.values).set(values);
    this.errorSums = new Float32Array(buffer, at.errorSums, SKETCH_FLOATS * classes);
    this.draft = {
      ...layout,
      classes,
      width,
      rawWeights: new Float32Array(buffer, at.weights, width * slotCount),
      states: new Float32Array(buffer, at.states, STATE_FLOATS * slotCount),
      calibration: new Float32Array(buffer, at.calibration, 2),
      offsets: new Float32Array(buffer, at.offsets, classes),
      offsetEvidence: new Float32Array(buffer, at.offsetEvidence, classes),
    };
    this.draft.calibration[0] = 1;
  }

  /** Spreads each slot's penalty over the rows that select it, and a row over its visits. Slot 0, the intercept, has none. */
  weigh(counts: Int32Array[], classWeights: number[]): void {
    const { states } = this.draft;
    sumBySlot(this.draft, counts, 0).forEach((rows, slot) => {
      states[STATE_FLOATS * slot + PENALTY_SHARE] = rows > 0 ? 1 / rows : 0;
    });
    const { at, buffer } = this.kernel;
    const visits = countVisits(classWeights);
    new Float32Array(buffer, at.classWeights).set(
      classWeights.map((weight, label) => weight / visits[label]),
    );
    new Float32Array(buffer, at.visitShares).set(visits.map((count) => 1 / count));
  }

  /** Only rows that it has not learned from yet are fit to calibrate on. */
  learn(matrix: FeatureMatrix, rows: Int32Array, rule: Rule, calibrates: boolean): void {
    const { call, at, buffer } = this.kernel;
    gatherRows(matrix, rows, new Uint16Array(buffer, at.codes, rows.length * matrix.stride));
    const labels = new Uint16Array(buffer, at.labels, rows.length);
    for (let index = 0; index < rows.length; index++) labels[index] = matrix.classes[rows[index]];
    const block = [at.codes, matrix.stride, at.labels, rows.length, calibrates] as const;
    if (rule.loss === 'hinge') call.correctRows(...block, rule.largestStep, rule.squaresKept);
    else call.descendRows(...block, rule.rate, rule.l1, rule.l2, rule.squaresKept);
  }
}
