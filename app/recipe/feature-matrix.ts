import { sharedArray } from '../common/arrays.ts';

/** Encoded rows with their classes, in memory that all threads share. */
export interface FeatureMatrix {
  rows: number;
  stride: number;
  /** Each holds `2 ** segmentBits` rows but the last. One buffer cannot pass 2 GiB in Electron. */
  segments: Uint16Array[];
  segmentBits: number;
  classes: Uint16Array;
}

const SEGMENT_CODES = 2 ** 27;
const ROWS_READ_AHEAD = 64;

export function createMatrix(
  rows: number,
  stride: number,
  segmentCodes: number = SEGMENT_CODES,
): FeatureMatrix {
  const segmentBits = Math.floor(Math.log2(segmentCodes / stride));
  const segments: Uint16Array[] = [];
  for (let first = 0; first < rows; first += 2 ** segmentBits) {
    segments.push(sharedArray(Uint16Array, Math.min(2 ** segmentBits, rows - first) * stride));
  }
  return { rows, stride, segments, segmentBits, classes: sharedArray(Uint16Array, rows) };
}

/** The memory of up to `count` rows from `first`: fewer if a segment ends before. */
export function rowsFrom(
  { segments, segmentBits, stride }: FeatureMatrix,
  first: number,
  count: number,
): Uint16Array {
  const start = (first & ((1 << segmentBits) - 1)) * stride;
  return segments[first >>> segmentBits].subarray(start, start + count * stride);
}

function asPairs(codes: Uint16Array): Int32Array {
  return new Int32Array(codes.buffer, codes.byteOffset, codes.length >> 1);
}

/** Copies the features of some rows, in the order given, to the start of `target`. */
export function gatherRows(matrix: FeatureMatrix, rows: Int32Array, target: Uint16Array): void {
  const { segmentBits } = matrix;
  const segments = matrix.segments.map(asPairs);
  const pairs = matrix.stride >> 1;
  const copies = asPairs(target);
  const rowMask = (1 << segmentBits) - 1;
  for (let start = 0; start < rows.length; start += ROWS_READ_AHEAD) {
    const end = Math.min(rows.length, start + ROWS_READ_AHEAD);
    // Copying the ends of the rows first lets the processor wait for the memory of them all at once.
    for (let index = start; index < end; index++) {
      const segment = segments[rows[index] >>> segmentBits];
      const from = (rows[index] & rowMask) * pairs;
      copies[index * pairs] = segment[from];
      copies[index * pairs + pairs - 1] = segment[from + pairs - 1];
    }
    for (let index = start; index < end; index++) {
      const segment = segments[rows[index] >>> segmentBits];
      const from = (rows[index] & rowMask) * pairs;
      const to = index * pairs;
      for (let pair = 1; pair < pairs - 1; pair++) copies[to + pair] = segment[from + pair];
    }
  }
}

/** A copy of the features of some rows, in the order given. */
export function codesOf(matrix: FeatureMatrix, rows: Int32Array): Uint16Array {
  const codes = new Uint16Array(rows.length * matrix.stride);
  gatherRows(matrix, rows, codes);
  return codes;
}
