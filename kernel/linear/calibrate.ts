import { calibration, classes, classWeights, errors, offsetEvidence, offsets, scores } from './memory';
import { dot, findProbabilities } from './softmax';

/** Calibration follows about the last thousand rows, and no single row moves it far. */
const EVIDENCE_KEPT: f32 = 0.999;
const PRIOR_EVIDENCE: f32 = 2;
const MOST_SCALE_CHANGE: f32 = 0.2;
const LEAST_SCALE: f32 = 0.01;
const MOST_SCALE: f32 = 100;

/** Before a row is learned from: a Newton step on the scale of the scores. */
export function calibrate(label: i32): void {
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
export function calibrateOffsets(label: i32): void {
  const rowWeight = classWeights[label];
  for (let other = 0; other < classes; other++) {
    const probability = errors[other];
    const evidence = EVIDENCE_KEPT * offsetEvidence[other] + rowWeight * probability * (1 - probability);
    const change = (rowWeight * (f32(other === label) - probability)) / (PRIOR_EVIDENCE + evidence);
    offsetEvidence[other] = evidence;
    offsets[other] += max<f32>(-1, min<f32>(1, change));
  }
}
