import { tableStarts } from './linear-model.ts';
import { type Draft, STATE_FLOATS } from './row-learner.ts';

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
  to.calibration.set(from.calibration);
}
