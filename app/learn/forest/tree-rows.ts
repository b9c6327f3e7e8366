import { type FeatureMatrix, gatherRows } from '../../recipe/feature-matrix.ts';
import { Partition } from './partition.ts';

/** A tree's own copy of its rows, which it sorts into nodes as it grows. */
export class TreeRows {
  count = 0;
  readonly stride: number;
  readonly codes: Uint16Array;
  readonly classes: Uint16Array;
  readonly partition: Partition;
  private readonly matrix: FeatureMatrix;

  constructor(matrix: FeatureMatrix, capacity: number) {
    this.matrix = matrix;
    this.stride = matrix.stride;
    this.codes = new Uint16Array(capacity * matrix.stride);
    this.classes = new Uint16Array(capacity);
    this.partition = new Partition({ codes: this.codes, rowStep: matrix.stride, featureStep: 1 }, capacity);
  }

  load(rows: Int32Array): void {
    const { matrix, classes } = this;
    this.count = rows.length;
    gatherRows(matrix, rows, this.codes);
    for (let row = 0; row < rows.length; row++) classes[row] = matrix.classes[rows[row]];
    this.partition.reset(rows.length);
  }
}
