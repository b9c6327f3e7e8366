import type { Checkpoint } from '../../common/worker-job.ts';
import { type FeatureMatrix, gatherRows } from '../../recipe/feature-matrix.ts';

const ROWS_PER_CHECKPOINT = 100_000;

/**
 * A tree's own copy of its rows, which it sorts into nodes as it grows. A split puts the rows of
 * `order[start..end)` that go left before the others, and returns where they end. It does not branch on
 * a row's side, which the processor could not foresee: each row is written to both, and one moves on.
 */
export class TreeRows {
  count = 0;
  readonly stride: number;
  readonly codes: Uint16Array;
  readonly classes: Uint16Array;
  /** Row numbers. Those of one node lie together, and ascend. */
  readonly order: Int32Array;
  /** The codes that the rows are split by, in the same order. */
  readonly fetched: Uint16Array;
  private readonly rightRows: Int32Array;
  private readonly matrix: FeatureMatrix;

  constructor(matrix: FeatureMatrix, capacity: number) {
    this.matrix = matrix;
    this.stride = matrix.stride;
    this.codes = new Uint16Array(capacity * matrix.stride);
    this.classes = new Uint16Array(capacity);
    this.order = new Int32Array(capacity);
    this.fetched = new Uint16Array(capacity);
    this.rightRows = new Int32Array(capacity);
  }

  load(rows: Int32Array, checkpoint: Checkpoint): void {
    const { matrix, classes, order } = this;
    this.count = rows.length;
    for (let first = 0; first < rows.length; first += ROWS_PER_CHECKPOINT) {
      checkpoint();
      gatherRows(
        matrix,
        rows.subarray(first, first + ROWS_PER_CHECKPOINT),
        this.codes.subarray(first * this.stride),
      );
    }
    for (let row = 0; row < rows.length; row++) {
      classes[row] = matrix.classes[rows[row]];
      order[row] = row;
    }
  }

  /** Kept apart from the work on the codes, so that the processor can wait for many rows' memory at once. */
  fetch(feature: number, start: number, end: number): void {
    const { order, fetched, codes, stride } = this;
    for (let index = start; index < end; index++) fetched[index] = codes[order[index] * stride + feature];
  }

  splitByRange(lowest: number, highest: number, start: number, end: number): number {
    const { order, rightRows, fetched } = this;
    let left = start;
    for (let index = start; index < end; index++) {
      order[left] = rightRows[index - left] = order[index];
      left += ~((fetched[index] - lowest) | (highest - fetched[index])) >>> 31;
    }
    return this.appendRightRows(left, end);
  }

  /** `goesLeft` is by code, and 0 or 1. */
  splitByMarks(goesLeft: Uint8Array, start: number, end: number): number {
    const { order, rightRows, fetched } = this;
    let left = start;
    for (let index = start; index < end; index++) {
      order[left] = rightRows[index - left] = order[index];
      left += goesLeft[fetched[index]];
    }
    return this.appendRightRows(left, end);
  }

  private appendRightRows(middle: number, end: number): number {
    const { order, rightRows } = this;
    for (let index = middle; index < end; index++) order[index] = rightRows[index - middle];
    return middle;
  }
}
