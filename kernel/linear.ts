/**
 * Learns a linear model row by row. A row selects slots, each with a value; a slot has a weight for each
 * class, padded to a multiple of four. app/learn/linear/row-learner.ts describes the arrays.
 *
 * The L1 penalty is never taken from a weight. It widens the slot's dead zone, and a weight counts only
 * by how far it lies outside that, so the noise of single rows does not lift it off zero.
 */

@unmanaged
class SlotState {
  squares!: f32;
  deadZone!: f32;
  penaltyShare!: f32;
}

@unmanaged
class Selected {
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
const RECORD_BYTES = 12;
const VECTOR_BYTES = 16;
/** Lower scores count as this, which keeps slow subnormal numbers away. */
const LEAST_EXPONENT: f32 = -30;
/** Calibration follows about the last thousand rows, and no single row moves it far. */
const EVIDENCE_KEPT: f32 = 0.999;
const PRIOR_EVIDENCE: f32 = 2;
const MOST_SCALE_CHANGE: f32 = 0.2;
const LEAST_SCALE: f32 = 0.01;
const MOST_SCALE: f32 = 100;

let terms = changetype<StaticArray<i32>>(0);
let termCount = 0;
let slots = changetype<StaticArray<i32>>(0);
let values = changetype<StaticArray<f32>>(0);
let weights: usize = 0;
let states: usize = 0;
let classes = 0;
let slotBytes: usize = 0;

let selected: usize = 0;
let selectedEnd: usize = 0;
let scores = changetype<StaticArray<f32>>(0);
let errors = changetype<StaticArray<f32>>(0);
let errorSums = changetype<StaticArray<f32>>(0);
let classWeights = changetype<StaticArray<f32>>(0);
let offsets = changetype<StaticArray<f32>>(0);
let offsetEvidence = changetype<StaticArray<f32>>(0);
let calibration = changetype<Calibration>(0);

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
  errorSumsAt: StaticArray<f32>,
  classWeightsAt: StaticArray<f32>,
  calibrationAt: Calibration,
  offsetsAt: StaticArray<f32>,
  offsetEvidenceAt: StaticArray<f32>,
): void {
  selected = selectedAt;
  scores = scoresAt;
  errors = errorsAt;
  errorSums = errorSumsAt;
  classWeights = classWeightsAt;
  calibration = calibrationAt;
  offsets = offsetsAt;
  offsetEvidence = offsetEvidenceAt;
}

/** A step down the log loss for each row. A slot's steps shrink as its squared gradients add up. */
export function descendRows(
  codes: usize,
  stride: i32,
  labels: StaticArray<u16>,
  rows: i32,
  calibrates: bool,
  rate: f32,
  l1: f32,
  l2: f32,
  squaresKept: f32,
): void {
  for (let row = 0; row < rows; row++) {
    const label = i32(labels[row]);
    scoreRow(codes + 2 * row * stride);
    if (calibrates) calibrate(label);
    findProbabilities(1, 0);
    errors[label] -= 1;
    const rowWeight = classWeights[label];
    const squaredError = dot(errors, errors);
    if (calibrates)
      for (let other = 0; other < classes; other++) errorSums[other] += rowWeight * errors[other];

    for (let at = selected; at < selectedEnd; at += RECORD_BYTES) {
      const slot = changetype<Selected>(at);
      const state = slot.state;
      const pull = rowWeight * slot.value;
      state.squares = squaresKept * state.squares + pull * pull * squaredError;
      const decay = l2 * state.penaltyShare;
      const step = rate / (stiffness(state) + rate * decay);
      moveWeights(slot, step * pull, step * decay);
      state.deadZone += step * l1 * state.penaltyShare;
    }
  }
}

/**
 * Passive-aggressive (PA-I): the least change that puts a row's class 1 ahead of its best rival. A change
 * to a slot counts for more the more often that was corrected, so rare levels move further than common ones.
 */
export function correctRows(
  codes: usize,
  stride: i32,
  labels: StaticArray<u16>,
  rows: i32,
  calibrates: bool,
  largestStep: f32,
  squaresKept: f32,
): void {
  if (classes < 2) return;
  for (let row = 0; row < rows; row++) {
    const label = i32(labels[row]);
    scoreRow(codes + 2 * row * stride);
    if (calibrates) {
      calibrate(label);
      calibrateOffsets(label);
    }
    let rival = i32(label === 0);
    for (let other = 0; other < classes; other++) {
      if (other !== label && scores[other] > scores[rival]) rival = other;
    }
    const loss: f32 = 1 - scores[label] + scores[rival];
    if (loss <= 0) continue;

    let squaredLength: f32 = 0;
    for (let at = selected; at < selectedEnd; at += RECORD_BYTES) {
      const slot = changetype<Selected>(at);
      const square = slot.value * slot.value;
      slot.state.squares = squaresKept * slot.state.squares + square;
      squaredLength += square / stiffness(slot.state);
    }
    const step = min<f32>(largestStep * classWeights[label], loss / (2 * squaredLength));
    for (let at = selected; at < selectedEnd; at += RECORD_BYTES) {
      const slot = changetype<Selected>(at);
      const byClass = changetype<StaticArray<f32>>(slot.weights);
      const change = (step * slot.value) / stiffness(slot.state);
      byClass[label] += change;
      byClass[rival] -= change;
    }
    errorSums[label] -= step / largestStep;
    errorSums[rival] += step / largestStep;
  }
}

function stiffness(state: SlotState): f32 {
  return sqrt<f32>(1 + state.squares);
}

function selectSlot(slot: i32, value: f32): void {
  const record = changetype<Selected>(selectedEnd);
  record.weights = weights + usize(slot) * slotBytes;
  record.state = changetype<SlotState>(states + slot * RECORD_BYTES);
  record.value = value;
  selectedEnd += RECORD_BYTES;
}

function scoreRow(codes: usize): void {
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

function outside(weight: v128, zone: v128): v128 {
  return f32x4.sub(weight, f32x4.pmax(f32x4.neg(zone), f32x4.pmin(zone, weight)));
}

function moveWeights(slot: Selected, byError: f32, byWeight: f32): void {
  const to = slot.weights;
  const from = changetype<usize>(errors);
  const end = slotBytes;
  const zone = f32x4.splat(slot.state.deadZone);
  const errorShare = f32x4.splat(byError);
  const weightShare = f32x4.splat(byWeight);
  for (let lane: usize = 0; lane < end; lane += VECTOR_BYTES) {
    const weight = v128.load(to + lane);
    const decay = f32x4.mul(weightShare, inline.always(outside(weight, zone)));
    v128.store(to + lane, f32x4.sub(weight, f32x4.add(decay, f32x4.mul(errorShare, v128.load(from + lane)))));
  }
}

/** Writes the softmax of the scaled and offset scores to `errors`. */
function findProbabilities(scale: f32, offsets: usize): void {
  const from = changetype<usize>(scores);
  const to = changetype<usize>(errors);
  for (let lane: usize = 0; lane < slotBytes; lane += VECTOR_BYTES) {
    const scaled = f32x4.mul(v128.load(from + lane), f32x4.splat(scale));
    v128.store(to + lane, offsets ? f32x4.add(scaled, v128.load(offsets + lane)) : scaled);
  }
  let best = errors[0];
  for (let label = 1; label < classes; label++) if (errors[label] > best) best = errors[label];
  for (let lane: usize = 0; lane < slotBytes; lane += VECTOR_BYTES) {
    v128.store(to + lane, inline.always(exponential(f32x4.sub(v128.load(to + lane), f32x4.splat(best)))));
  }
  for (let padding = classes; padding & 3; padding++) errors[padding] = 0;

  let totals = f32x4.splat(0);
  for (let lane: usize = 0; lane < slotBytes; lane += VECTOR_BYTES) {
    totals = f32x4.add(totals, v128.load(to + lane));
  }
  const share = f32x4.splat(1 / addLanes(totals));
  for (let lane: usize = 0; lane < slotBytes; lane += VECTOR_BYTES) {
    v128.store(to + lane, f32x4.mul(share, v128.load(to + lane)));
  }
}

/** To four digits: a whole power of two, times a Taylor series for the rest. */
function exponential(exponent: v128): v128 {
  const bounded = f32x4.pmax(exponent, f32x4.splat(LEAST_EXPONENT));
  const twos = f32x4.nearest(f32x4.mul(bounded, f32x4.splat(Mathf.LOG2E)));
  const rest = f32x4.sub(bounded, f32x4.mul(twos, f32x4.splat(Mathf.LN2)));
  let series = f32x4.add(f32x4.splat(1.0 / 6), f32x4.mul(rest, f32x4.splat(1.0 / 24)));
  series = f32x4.add(f32x4.splat(0.5), f32x4.mul(rest, series));
  series = f32x4.add(f32x4.splat(1), f32x4.mul(rest, series));
  series = f32x4.add(f32x4.splat(1), f32x4.mul(rest, series));
  return i32x4.add(series, i32x4.shl(i32x4.trunc_sat_f32x4_s(twos), 23));
}

/** Before a row is learned from: a Newton step on the scale of the scores. */
function calibrate(label: i32): void {
  const scale = calibration.scale;
  const rowWeight = classWeights[label];
  findProbabilities(scale, changetype<usize>(offsets));
  const mean = dot(errors, scores);
  let variance: f32 = 0;
  for (let other = 0; other < classes; other++) {
    variance += errors[other] * (scores[other] - mean) * (scores[other] - mean);
  }
  calibration.evidence = EVIDENCE_KEPT * calibration.evidence + rowWeight * scale * scale * variance;
  const change = (rowWeight * scale * (scores[label] - mean)) / (PRIOR_EVIDENCE + calibration.evidence);
  const factor: f32 = 1 + max(-MOST_SCALE_CHANGE, min(MOST_SCALE_CHANGE, change));
  calibration.scale = max(LEAST_SCALE, min(MOST_SCALE, scale * factor));
}

/** Margins say nothing of how common a class is, so each class also gets an offset. Follows `calibrate`. */
function calibrateOffsets(label: i32): void {
  const rowWeight = classWeights[label];
  for (let other = 0; other < classes; other++) {
    const probability = errors[other];
    const evidence = EVIDENCE_KEPT * offsetEvidence[other] + rowWeight * probability * (1 - probability);
    const change = (rowWeight * (f32(other === label) - probability)) / (PRIOR_EVIDENCE + evidence);
    offsetEvidence[other] = evidence;
    offsets[other] += max<f32>(-1, min<f32>(1, change));
  }
}

function dot(left: StaticArray<f32>, right: StaticArray<f32>): f32 {
  let totals = f32x4.splat(0);
  for (let lane: usize = 0; lane < slotBytes; lane += VECTOR_BYTES) {
    const factor = v128.load(changetype<usize>(left) + lane);
    totals = f32x4.add(totals, f32x4.mul(factor, v128.load(changetype<usize>(right) + lane)));
  }
  return addLanes(totals);
}

function addLanes(lanes: v128): f32 {
  const low = f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1);
  return low + f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3);
}
