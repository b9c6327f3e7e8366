/**
 * The stored form of every linear learner. A term is a table on one feature: for each code, a slot and a
 * value. A slot has a weight for each class. A class's score is its weight in slot 0, plus the value
 * times its weight in the slot that each term selects. See docs/learners/linear.md.
 */
import type { Classifier } from '../learner.ts';

export interface Term {
  feature: number;
  /** The length of its table. */
  codes: number;
}

export interface Layout {
  terms: Term[];
  /** The tables of all terms, one after another. */
  slots: Int32Array;
  values: Float32Array;
  slotCount: number;
}

export interface LinearModel extends Layout {
  classes: number;
  /** By slot, then by class. */
  weights: Float32Array;
  /** Scores are multiplied by it before the softmax. */
  scale: number;
}

export type LinearSettings = Pick<LinearModel, 'terms' | 'classes' | 'scale'>;

export function asFloats({ buffer, byteOffset, length }: Int32Array): Float32Array {
  return new Float32Array(buffer, byteOffset, length);
}

export function asWords({ buffer, byteOffset, length }: Float32Array): Int32Array {
  return new Int32Array(buffer, byteOffset, length);
}

export function readLinearModel({ settings, arrays }: Classifier): LinearModel {
  const { terms, classes, scale } = settings as LinearSettings;
  const [slots, values, weights] = arrays;
  const slotCount = weights.length / classes;
  return { terms, classes, scale, slots, slotCount, values: asFloats(values), weights: asFloats(weights) };
}

/** Where each term's table starts. */
export function tableStarts(terms: Term[]): number[] {
  let end = 0;
  return terms.map(({ codes }) => (end += codes) - codes);
}
