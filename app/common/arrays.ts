import { UserError } from './errors.ts';

export type NumberArray = Uint8Array | Uint16Array | Int32Array | Float32Array | Float64Array;

export interface ArrayType<T extends NumberArray> {
  new (buffer: SharedArrayBuffer): T;
  BYTES_PER_ELEMENT: number;
}

/** A zeroed array that worker threads see without a copy. */
export function sharedArray<T extends NumberArray>(Type: ArrayType<T>, length: number): T {
  try {
    return new Type(new SharedArrayBuffer(length * Type.BYTES_PER_ELEMENT));
  } catch (error) {
    throw new UserError('There is not enough memory for this. Try a sample of the rows.', { cause: error });
  }
}

export function sharedCopy<T extends NumberArray>(source: T): T {
  const copy = sharedArray(source.constructor as ArrayType<T>, source.length);
  copy.set(source);
  return copy;
}

/** The array itself if it has room for `length` items, or else a longer copy. */
export function withRoomFor<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  longer.set(array);
  return longer;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function bytesOf(array: NumberArray): Buffer {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength);
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function mean(values: number[] | Float64Array): number {
  return sum(values) / values.length;
}

/** The first, if several are equal. */
export function positionOfLargest(values: ArrayLike<number>): number {
  let largest = 0;
  for (let index = 1; index < values.length; index++) if (values[index] > values[largest]) largest = index;
  return largest;
}

/** How many of the ascending `cuts` are below the value. */
export function countBelow(cuts: ArrayLike<number>, value: number): number {
  let below = 0;
  // A binary search whose steps do not branch.
  for (let left = cuts.length; left > 0; left >>= 1) {
    below += Number(cuts[below + ((left - 1) >> 1)] < value) * ((left + 1) >> 1);
  }
  return below;
}
