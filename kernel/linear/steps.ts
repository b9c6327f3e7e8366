/** The two ways to learn from a row. `calibrates` marks new rows: only they are calibrated on, and sketched. */
import { calibrate, calibrateOffsets } from './calibrate';
import {
  classes,
  classWeights,
  errors,
  outside,
  RECORD_BYTES,
  scoreRow,
  scores,
  Selected,
  selected,
  selectedEnd,
  slotBytes,
  SlotState,
  VECTOR_BYTES,
  visitShares,
} from './memory';
import { noteError, sketchRow } from './sketch';
import { dot, findProbabilities } from './softmax';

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
    const visitShare = visitShares[label];
    const squaredError = dot(errors, errors);
    if (calibrates) {
      sketchRow(codes + 2 * row * stride);
      for (let other = 0; other < classes; other++) noteError(other, rowWeight * errors[other]);
    }

    for (let at = selected; at < selectedEnd; at += RECORD_BYTES) {
      const slot = changetype<Selected>(at);
      const state = slot.state;
      const pull = rowWeight * slot.value;
      state.squares = squaresKept * state.squares + pull * pull * squaredError;
      const penaltyShare = visitShare * state.penaltyShare;
      const decay = l2 * penaltyShare;
      const step = rate / (stiffness(state) + rate * decay);
      moveWeights(slot, step * pull, step * decay);
      state.deadZone += step * l1 * penaltyShare;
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
    if (!calibrates) continue;
    sketchRow(codes + 2 * row * stride);
    noteError(label, -step / largestStep);
    noteError(rival, step / largestStep);
  }
}

function stiffness(state: SlotState): f32 {
  return sqrt<f32>(1 + state.squares);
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
