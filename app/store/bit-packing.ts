/** Whole numbers below 2^25, each in as many bits as the largest needs. The first byte is that width. */
import { viewOf } from '../common/arrays.ts';

type Integers = Uint16Array | Int32Array;

/** Numbers are read and written a word at a time. */
const WORD_BYTES = 4;

function packedLength(count: number, width: number): number {
  return 1 + Math.ceil((count * width) / 8) + WORD_BYTES;
}

export function pack(values: Integers, largest: number): Uint8Array {
  const width = 32 - Math.clz32(largest);
  const bytes = new Uint8Array(packedLength(values.length, width));
  bytes[0] = width;
  if (width === 0) return bytes;
  const view = viewOf(bytes);
  let position = 1;
  let pending = 0;
  let pendingBits = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    pending |= value << pendingBits;
    pendingBits += width;
    if (pendingBits >= 32) {
      view.setInt32(position, pending, true);
      position += WORD_BYTES;
      pendingBits -= 32;
      pending = value >>> (width - pendingBits);
    }
  }
  view.setInt32(position, pending, true);
  return bytes;
}

export function unpackAt(bytes: Uint8Array, positions: Int32Array): Uint16Array {
  const width = bytes[0];
  const mask = (1 << width) - 1;
  const view = viewOf(bytes);
  const values = new Uint16Array(positions.length);
  for (let index = 0; index < values.length; index++) {
    const bit = 8 + positions[index] * width;
    values[index] = (view.getInt32(bit >>> 3, true) >> (bit & 7)) & mask;
  }
  return values;
}

/** Fills `values`, and returns the number of bytes that held them. */
export function unpack(bytes: Uint8Array, values: Integers): number {
  const width = bytes[0];
  const mask = (1 << width) - 1;
  const view = viewOf(bytes);
  for (let index = 0, bit = 8; index < values.length; index++, bit += width) {
    values[index] = (view.getInt32(bit >>> 3, true) >> (bit & 7)) & mask;
  }
  return packedLength(values.length, width);
}
