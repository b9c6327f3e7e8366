/**
 * The memory of a linear model that learns row by row. A row selects slots, each with a value; a slot has a weight for each
 * class, padded to a multiple of four. app/learn/linear/row-learner.ts lays it out.
 *
 * The L1 penalty is never taken from a weight. It widens the slot's dead zone, and a weight counts only
 * by how far it lies outside that, so the noise of single rows does not lift it off zero.
 */

@unmanaged
export class SlotState {
  squares!: f32;
  deadZone!: f32;
  penaltyShare!: f32;
}

@unmanaged
export class Selected {
  weights!: usize;
  state!: SlotState;
  value!: f32;
}

@unmanaged
class Calibration {
  scale!: f32;
  evidence!: f32;
}

/** Of a `SlotState`, and of a `Selected`. */
export const RECORD_BYTES = 12;
export const VECTOR_BYTES = 16;

export let terms = changetype<StaticArray<i32>>(0);
export let termCount = 0;
export let slots = changetype<StaticArray<i32>>(0);
export let values = changetype<StaticArray<f32>>(0);
let weights: usize = 0;
let states: usize = 0;
export let classes = 0;
export let slotBytes: usize = 0;

export let selected: usize = 0;
export let selectedEnd: usize = 0;
export let scores = changetype<StaticArray<f32>>(0);
export let errors = changetype<StaticArray<f32>>(0);
export let sketch = changetype<StaticArray<f32>>(0);
export let errorSums: usize = 0;
/** By class: the weight of one visit to a row, and that visit's share of the row. */
export let classWeights = changetype<StaticArray<f32>>(0);
export let visitShares = changetype<StaticArray<f32>>(0);
export let offsets = changetype<StaticArray<f32>>(0);
export let offsetEvidence = changetype<StaticArray<f32>>(0);
export let calibration = changetype<Calibration>(0);

export function setUpLinearModel(
  termsAt: StaticArray<i32>,
  termTotal: i32,
  slotsAt: StaticArray<i32>,
  valuesAt: StaticArray<f32>,
  weightsAt: usize,
  statesAt: usize,
  classTotal: i32,
): void {
  terms = termsAt;
  termCount = termTotal;
  slots = slotsAt;
  values = valuesAt;
  weights = weightsAt;
  states = statesAt;
  classes = classTotal;
  slotBytes = VECTOR_BYTES * ((classTotal + 3) >> 2);
}

export function setUpLinearWork(
  selectedAt: usize,
  scoresAt: StaticArray<f32>,
  errorsAt: StaticArray<f32>,
  sketchAt: StaticArray<f32>,
  errorSumsAt: usize,
  classWeightsAt: StaticArray<f32>,
  visitSharesAt: StaticArray<f32>,
  calibrationAt: Calibration,
  offsetsAt: StaticArray<f32>,
  offsetEvidenceAt: StaticArray<f32>,
): void {
  selected = selectedAt;
  scores = scoresAt;
  errors = errorsAt;
  sketch = sketchAt;
  errorSums = errorSumsAt;
  classWeights = classWeightsAt;
  visitShares = visitSharesAt;
  calibration = calibrationAt;
  offsets = offsetsAt;
  offsetEvidence = offsetEvidenceAt;
}

function selectSlot(slot: i32, value: f32): void {
  const record = changetype<Selected>(selectedEnd);
  record.weights = weights + usize(slot) * slotBytes;
  record.state = changetype<SlotState>(states + slot * RECORD_BYTES);
  record.value = value;
  selectedEnd += RECORD_BYTES;
}

export function scoreRow(codes: usize): void {
  selectedEnd = selected;
  inline.always(selectSlot(0, 1));
  for (let term = 0; term < termCount; term++) {
    const entry = terms[2 * term + 1] + i32(load<u16>(codes + 2 * terms[2 * term]));
    inline.always(selectSlot(slots[entry], values[entry]));
  }

  const sums = changetype<usize>(scores);
  const end = slotBytes;
  for (let lane: usize = 0; lane < end; lane += VECTOR_BYTES) v128.store(sums + lane, f32x4.splat(0));
  for (let at = selected; at < selectedEnd; at += RECORD_BYTES) {
    const slot = changetype<Selected>(at);
    const from = slot.weights;
    const value = f32x4.splat(slot.value);
    const zone = f32x4.splat(slot.state.deadZone);
    for (let lane: usize = 0; lane < end; lane += VECTOR_BYTES) {
      const weight = inline.always(outside(v128.load(from + lane), zone));
      v128.store(sums + lane, f32x4.add(v128.load(sums + lane), f32x4.mul(value, weight)));
    }
  }
}

export function outside(weight: v128, zone: v128): v128 {
  return f32x4.sub(weight, f32x4.pmax(f32x4.neg(zone), f32x4.pmin(zone, weight)));
}
