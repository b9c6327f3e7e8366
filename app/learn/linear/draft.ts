import { type Layout, type LinearModel, tableStarts } from './linear-model.ts';

/** A slot's state: its summed squared gradients, its dead zone, and one row's share of its penalty. */
export const STATE_FLOATS = 3;
const DEAD_ZONE = 1;
export const PENALTY_SHARE = 2;

/** Weights in the making. A raw weight counts only by how far it lies outside its slot's dead zone. */
export interface Draft extends Layout {
  classes: number;
  /** By slot, `width` apart. */
  rawWeights: Float32Array;
  width: number;
  states: Float32Array;
  /** The scale of the scores, and the weight of the evidence for it. */
  calibration: Float32Array;
  /** By class: what is added to its scaled score, and the weight of the evidence for that. */
  offsets: Float32Array;
  offsetEvidence: Float32Array;
}

export const CALIBRATION_PARTS = ['calibration', 'offsets', 'offsetEvidence'] as const;

/** A copy, with the weights as they count, and the offsets in the intercepts. */
export function finishDraft(draft: Draft): LinearModel {
  const { terms, slots, values, slotCount, classes, states, offsets } = draft;
  const [scale] = draft.calibration;
  const weights = copyRawWeights(draft, slotCount);
  for (let slot = 0; slot < slotCount; slot++) {
    const zone = states[STATE_FLOATS * slot + DEAD_ZONE];
    if (zone === 0) continue;
    for (let at = slot * classes; at < (slot + 1) * classes; at++) {
      weights[at] -= Math.max(-zone, Math.min(zone, weights[at]));
    }
  }
  offsets.forEach((offset, label) => (weights[label] += offset / scale));
  return { terms, slots, values, slotCount, classes, weights, scale };
}

/** The raw weights that the finished model does not tell: the intercepts, or with dead zones all. */
export function rawWeightsToKeep(draft: Draft): Float32Array {
  const hasDeadZones = draft.states.some((value, index) => index % STATE_FLOATS === DEAD_ZONE && value > 0);
  return copyRawWeights(draft, hasDeadZones ? draft.slotCount : 1);
}

function copyRawWeights({ rawWeights, width, classes }: Draft, slots: number): Float32Array {
  const copy = new Float32Array(slots * classes);
  for (let slot = 0; slot < slots; slot++) {
    for (let label = 0; label < classes; label++)
      copy[slot * classes + label] = rawWeights[slot * width + label];
  }
  return copy;
}

/**
 * Copies what was learned into a draft with other slots or more classes. A level that leaves its pool
 * starts from nothing, and one that joins it loses its weights: a pool's own code comes before its levels.
 */
export function carryOver(from: Draft, to: Draft): void {
  const isGiven = new Uint8Array(from.slotCount);
  const isTaken = new Uint8Array(to.slotCount);
  function move(old: number, slot: number): void {
    if (isGiven[old] || isTaken[slot]) return;
    isGiven[old] = isTaken[slot] = 1;
    to.rawWeights.set(
      from.rawWeights.subarray(old * from.width, old * from.width + from.classes),
      slot * to.width,
    );
    for (let part = 0; part < STATE_FLOATS; part++) {
      to.states[STATE_FLOATS * slot + part] = from.states[STATE_FLOATS * old + part];
    }
  }

  move(0, 0);
  const starts = tableStarts(to.terms);
  tableStarts(from.terms).forEach((start, term) => {
    for (let code = 0; code < from.terms[term].codes; code++)
      move(from.slots[start + code], to.slots[starts[term] + code]);
  });
  for (const part of CALIBRATION_PARTS) to[part].set(from[part]);
}
