import { type BinnedRows, CELL_BYTES, GROUP_COLUMNS } from './binned-rows.ts';
import { type Input, MOST_BINS } from './inputs.ts';

export interface Column extends Pick<Input, 'kind' | 'bins'> {
  input: number;
  /** In a histogram. */
  firstCell: number;
}

/** The rows and inputs that one tree grows on, and their histograms. A node's rows are a stretch of `order`. */
export class TreeSample {
  rows = 0;
  gradient = 0;
  hessian = 0;
  /** The chosen inputs. An input's position in this list is its column. */
  columns: Column[] = [];
  private cellCount = 0;
  private readonly binned: BinnedRows;
  private readonly sums: Float64Array;
  private readonly cells: Float64Array;
  private readonly goesLeft: Uint8Array;

  constructor(binned: BinnedRows) {
    const { at, buffer } = binned.kernel;
    this.binned = binned;
    this.sums = new Float64Array(buffer, at.sums, 2);
    this.cells = new Float64Array(buffer, at.histograms);
    this.goesLeft = new Uint8Array(buffer, at.goesLeft, MOST_BINS);
  }

  /**
   * Draws up to `wanted` of the first rows, each with a chance in step with its gradient, and weighs them
   * up to match. Rows that are already predicted well then cost next to nothing. `phase`, below 1, varies the draw.
   */
  drawRows(growing: number, wanted: number, phase: number): void {
    const { call, at } = this.binned.kernel;
    const total = call.sizeGradients(at.odds, at.sides, at.weights, growing, at.sizes);
    // Infinity takes every row, for which a large table has no room.
    const perSize = wanted >= growing ? Infinity : wanted / (total || 1);
    this.rows = call.pickRows(at.sizes, growing, perSize, phase, at.picked);
    call.findSlopes(at.odds, at.sides, at.weights, at.picked, this.rows, perSize, at.slopes);
    call.startRoot(at.slopes, this.rows, at.order, at.sums);
    [this.gradient, this.hessian] = this.sums;
  }

  /** Fetches the drawn rows' bins. */
  chooseInputs(chosen: Int32Array): void {
    const { call, at, buffer } = this.binned.kernel;
    const starts = new Uint32Array(buffer, at.starts, chosen.length);
    this.cellCount = 0;
    this.columns = Array.from(chosen, (input, column) => {
      const { kind, bins } = this.binned.inputs[input];
      const firstCell = this.cellCount;
      this.cellCount += bins;
      starts[column] = CELL_BYTES * firstCell;
      return { input, kind, bins, firstCell };
    });
    for (let column = 0; column < chosen.length; column += GROUP_COLUMNS) {
      const group = chosen.subarray(column, column + GROUP_COLUMNS);
      const [first, second = first, third = first, fourth = first] = Array.from(group, (input) =>
        this.binned.binsOf(input),
      );
      call.gatherBins(first, second, third, fourth, at.picked, this.rows, this.groupedBins(column));
    }
  }

  /** The address of a column's bin in the first drawn row. */
  private groupedBins(column: number): number {
    const inGroup = column % GROUP_COLUMNS;
    return this.binned.kernel.at.groups + (column - inGroup) * this.rows + inGroup;
  }

  /** Histogram number N: a gradient and a hessian for each bin of each column. */
  histogram(number: number): Float64Array {
    return this.cells.subarray(2 * this.cellCount * number, 2 * this.cellCount * (number + 1));
  }

  fill(histogram: Float64Array, start: number, end: number): void {
    const { call, at } = this.binned.kernel;
    const { length } = this.columns;
    histogram.fill(0);
    for (let column = 0; column < length; column += GROUP_COLUMNS) {
      call.fillHistogram(
        histogram.byteOffset,
        at.starts + 4 * column,
        this.groupedBins(column),
        length - column,
        at.slopes,
        at.order + 4 * start,
        end - start,
      );
    }
  }

  subtract(whole: Float64Array, part: Float64Array): void {
    this.binned.kernel.call.subtractHistogram(whole.byteOffset, part.byteOffset, whole.byteLength);
  }

  /** Moves the rows with one of these bins to the front of their stretch, and returns where the others start. */
  partition(column: number, leftBins: Uint16Array, start: number, end: number): number {
    const { call, at } = this.binned.kernel;
    this.goesLeft.fill(0);
    for (const bin of leftBins) this.goesLeft[bin] = 1;
    const order = at.order + 4 * start;
    return (
      start + call.partitionRows(this.groupedBins(column), at.goesLeft, order, end - start, at.rightRows)
    );
  }
}
