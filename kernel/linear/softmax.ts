import { classes, errors, scores, slotBytes, VECTOR_BYTES } from './memory';

/** Lower scores count as this, which keeps slow subnormal numbers away. */
const LEAST_EXPONENT: f32 = -30;

/** Writes the softmax of the scaled and offset scores to `errors`. Without offsets, their address is 0. */
export function findProbabilities(scale: f32, offsets: usize): void {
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

export function dot(left: StaticArray<f32>, right: StaticArray<f32>): f32 {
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
