import { sharedArray, sharedCopy } from '../../common/arrays.ts';
import { Kernel } from '../../common/kernel.ts';
import { type FeatureMatrix, gatherRows } from '../../recipe/feature-matrix.ts';
import { rowStride } from '../../recipe/recipe.ts';
import { sumBySlot } from './code-counts.ts';
import { type Layout, type LinearModel, tableStarts } from './linear-model.ts';

/** A slot's state: its summed squared gradients, its dead zone, and one row's share of its penalty. */
export const STATE_FLOATS = 3;
const DEAD_ZONE = 1;
const PENALTY_SHARE = 2;

/** What is done with each row. */
export type Rule =
  | { loss: 'log'; rate: number; l1: number; l2: number; squaresKept: number }
  | { loss: 'hinge'; largestStep: number };

/** Weights in the making. A raw weight counts only by how far it lies outside its slot's dead zone. */
export interface Draft extends Layout {
  classes: number;
  /** By slot, `width` apart. */
  rawWeights: Float32Array;
  width: number;
  states: Float32Array;
  /** The scale of the scores, and the weight of the evidence for it. */
  calibration: Float32Array;
}

/** A call to the kernel reads no more weights than this, so that a cancel is soon noticed. */
const WEIGHTS_PER_BLOCK = 2 ** 25;
const MOST_BLOCK_ROWS = 4096;

type Region =
  | 'terms'
  | 'slots'
  | 'values'
  | 'weights'
  | 'states'
  | 'selected'
  | 'scores'
  | 'errors'
  | 'errorSums'
  | 'classWeights'
  | 'calibration'
  | 'codes'
  | 'labels';

/** A draft in the WebAssembly kernel, which learns from rows one at a time. */
export class RowLearner {
  readonly draft: Draft;
  /** The most rows that `learn` takes. */
  readonly blockRows: number;
  /** By class, the probabilities less the truths, summed over the rows that were calibrated on. */
  readonly errorSums: Float32Array;
  private readonly kernel: Kernel<Region>;

  constructor(layout: Layout, features: number, classes: number) {
    const { terms, slots, values, slotCount } = layout;
    const width = 4 * Math.ceil(classes / 4);
    this.blockRows = Math.min(MOST_BLOCK_ROWS, Math.ceil(WEIGHTS_PER_BLOCK / (width * terms.length)));
    this.kernel = new Kernel({
      terms: 4 * 2 * terms.length,
      slots: slots.byteLength,
      values: values.byteLength,
      selected: 4 * 3 * (1 + terms.length),
      scores: 4 * width,
      errors: 4 * width,
      errorSums: 4 * width,
      classWeights: 4 * width,
      calibration: 4 * 2,
      codes: 2 * this.blockRows * rowStride(features),
      labels: 2 * this.blockRows,
      states: 4 * STATE_FLOATS * slotCount,
      weights: 4 * width * slotCount,
    });
    const { call, at, buffer } = this.kernel;
    call.setUpLinearModel(at.terms, terms.length, at.slots, at.values, at.weights, at.states, classes);
    call.setUpLinearWork(at.selected, at.scores, at.errors, at.errorSums, at.classWeights, at.calibration);
    new Int32Array(buffer, at.terms).set(
      tableStarts(terms).flatMap((start, term) => [terms[term].feature, start]),
    );
    new Int32Array(buffer, at.slots).set(slots);
    new Float32Array(buffer, at.values).set(values);
    this.errorSums = new Float32Array(buffer, at.errorSums, classes);
    this.draft = {
      ...layout,
      classes,
      width,
      rawWeights: new Float32Array(buffer, at.weights, width * slotCount),
      states: new Float32Array(buffer, at.states, STATE_FLOATS * slotCount),
      calibration: new Float32Array(buffer, at.calibration, 2),
    };
    this.draft.calibration[0] = 1;
  }

  /** Spreads each slot's penalty over the rows that select it. Slot 0, the intercept, has none. */
  weigh(counts: Int32Array[], classWeights: number[]): void {
    const { states } = this.draft;
    sumBySlot(this.draft, counts, 0).forEach((rows, slot) => {
      states[STATE_FLOATS * slot + PENALTY_SHARE] = rows > 0 ? 1 / rows : 0;
    });
    new Float32Array(this.kernel.buffer, this.kernel.at.classWeights).set(classWeights);
  }

  /** Only rows that it has not learned from yet are fit to calibrate on. */
  learn(matrix: FeatureMatrix, rows: Int32Array, rule: Rule, calibrates: boolean): void {
    const { call, at, buffer } = this.kernel;
    gatherRows(matrix, rows, new Uint16Array(buffer, at.codes, rows.length * matrix.stride));
    const labels = new Uint16Array(buffer, at.labels, rows.length);
    for (let index = 0; index < rows.length; index++) labels[index] = matrix.classes[rows[index]];
    const block = [at.codes, matrix.stride, at.labels, rows.length, calibrates] as const;
    if (rule.loss === 'hinge') call.correctRows(...block, rule.largestStep);
    else call.descendRows(...block, rule.rate, rule.l1, rule.l2, rule.squaresKept);
  }
}

/** A copy in shared memory, with the weights as they count. */
export function finishDraft(draft: Draft): LinearModel {
  const { terms, slotCount, classes, rawWeights, width, states } = draft;
  const weights = sharedArray(Float32Array, slotCount * classes);
  for (let slot = 0; slot < slotCount; slot++) {
    const zone = states[STATE_FLOATS * slot + DEAD_ZONE];
    for (let label = 0; label < classes; label++) {
      const raw = rawWeights[slot * width + label];
      weights[slot * classes + label] = zone === 0 ? raw : raw - Math.max(-zone, Math.min(zone, raw));
    }
  }
  const [slots, values] = [sharedCopy(draft.slots), sharedCopy(draft.values)];
  return { terms, slots, values, slotCount, classes, weights, scale: draft.calibration[0] };
}

export function hasDeadZones({ states }: Draft): boolean {
  return states.some((value, index) => index % STATE_FLOATS === DEAD_ZONE && value > 0);
}
