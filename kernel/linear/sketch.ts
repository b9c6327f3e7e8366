import { errorSums, sketch, slots, termCount, terms, values, VECTOR_BYTES } from './memory';

const SKETCH_FLOATS = 16;
/** The intercept is in every row, and drifts first, so it counts for more than a term. */
const INTERCEPT_IN_SKETCH: f32 = 2;

/** Hashes the selected slots into a few signed sums, with the intercept apart. */
export function sketchRow(codes: usize): void {
  for (let place = 1; place < SKETCH_FLOATS; place++) sketch[place] = 0;
  sketch[0] = INTERCEPT_IN_SKETCH;
  for (let term = 0; term < termCount; term++) {
    const start = terms[2 * term + 1];
    const entry = start + i32(load<u16>(codes + 2 * terms[2 * term]));
    const hash = u32((slots[entry] - slots[start] + (term << 16) + 1) * 0x9e3779b1);
    sketch[1 + ((hash >> 16) % (SKETCH_FLOATS - 1))] += hash >> 31 ? values[entry] : -values[entry];
  }
}

/** Adds a class's error on the sketched row to a sketch of the batch's gradient. */
export function noteError(label: i32, error: f32): void {
  const sums = errorSums + 4 * SKETCH_FLOATS * label;
  for (let lane = 0; lane < 4 * SKETCH_FLOATS; lane += VECTOR_BYTES) {
    const added = f32x4.mul(f32x4.splat(error), v128.load(changetype<usize>(sketch) + lane));
    v128.store(sums + lane, f32x4.add(v128.load(sums + lane), added));
  }
}
