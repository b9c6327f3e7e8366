import { BATCH_ROWS } from './batch-walk.ts';
import { type BinnedRows, CELL_BYTES } from './binned-rows.ts';
import { type Input, MOST_BINS } from './inputs.ts';
import type { RunRows } from './run-rows.ts';

export interface Column extends Pick<Input, 'kind' | 'bins'> {
  input: number;
  /** In a histogram. */
  firstCell: number;
}

/** The chance of the class. Odds that have grown to infinity give 1. */
function chanceOf(odds: number): number {
  return 1 - 1 / (1 + odds);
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
  private readonly places: Int32Array;
  private readonly slopes: Float64Array;
  private readonly order: Int32Array;
  private readonly bins: Uint8Array;
  private readonly cells: Float64Array;
  private readonly rightRows: Int32Array;
  private readonly goesLeft = new Uint8Array(MOST_BINS);

  constructor(binned: BinnedRows) {
    const { kernel, sampleCapacity, inputs } = binned;
    const { at, buffer } = kernel;
    this.binned = binned;
    this.places = new Int32Array(buffer, at.places, sampleCapacity);
    this.slopes = new Float64Array(buffer, at.slopes, 2 * sampleCapacity);
    this.order = new Int32Array(buffer, at.order, sampleCapacity);
    this.bins = new Uint8Array(buffer, at.sampleBins, sampleCapacity * inputs.length);
    this.cells = new Float64Array(buffer, at.histograms);
    this.rightRows = new Int32Array(sampleCapacity);
  }

  /**
   * Draws up to `wanted` rows, each with a chance in step with its gradient, and weighs them up to match.
   * Rows that are already predicted well then cost next to nothing. `phase`, below 1, varies the draw.
   */
  drawRows({ growing, sides, weights }: RunRows, odds: Float64Array, wanted: number, phase: number): void {
    const { places, slopes, order, binned } = this;
    let total = 0;
    for (let row = 0; row < growing; row++)
      total += weights[sides[row]] * Math.abs(chanceOf(odds[row]) - sides[row]);
    const perGradient = wanted / total;
    const takesAll = wanted >= growing;

    let rows = 0;
    for (let row = 0, due = phase; row < growing; row++) {
      const error = Math.abs(chanceOf(odds[row]) - sides[row]);
      due += takesAll ? 1 : Math.min(1, weights[sides[row]] * error * perGradient);
      // Written for every row and kept for some, since the processor could not foresee a branch.
      order[rows] = row;
      const taken = due | 0;
      rows += taken;
      due -= taken;
    }

    this.rows = rows;
    this.gradient = this.hessian = 0;
    for (let index = 0; index < rows; index++) {
      const row = order[index];
      const chance = chanceOf(odds[row]);
      const error = chance - sides[row];
      const weight = Math.max(weights[sides[row]], takesAll ? 0 : 1 / (Math.abs(error) * perGradient));
      this.gradient += slopes[2 * index] = weight * error;
      this.hessian += slopes[2 * index + 1] = weight * chance * (1 - chance);
      places[index] = binned.placeOf(row);
      order[index] = index;
    }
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
      call.gatherBins(
        at.bins + 2 * input * BATCH_ROWS,
        at.places,
        this.rows,
        at.sampleBins + column,
        chosen.length,
      );
      return { input, kind, bins, firstCell };
    });
  }

  /** Histogram number N: a gradient and a hessian for each bin of each column. */
  histogram(number: number): Float64Array {
    return this.cells.subarray(2 * this.cellCount * number, 2 * this.cellCount * (number + 1));
  }

  fill(histogram: Float64Array, start: number, end: number): void {
    const { call, at } = this.binned.kernel;
    const width = this.columns.length;
    histogram.fill(0);
    call.fillHistogram(
      histogram.byteOffset,
      at.starts,
      at.sampleBins,
      width,
      at.slopes,
      at.order + 4 * start,
      end - start,
    );
  }

  subtract(whole: Float64Array, part: Float64Array): void {
    this.binned.kernel.call.subtractHistogram(whole.byteOffset, part.byteOffset, whole.byteLength);
  }

  /** Moves the rows with one of these bins to the front of their stretch, and returns where the others start. */
  partition(column: number, leftBins: Uint16Array, start: number, end: number): number {
    const { order, bins, rightRows, goesLeft } = this;
    const width = this.columns.length;
    goesLeft.fill(0);
    for (const bin of leftBins) goesLeft[bin] = 1;
    let middle = start;
    for (let index = start; index < end; index++) {
      const row = order[index];
      order[middle] = rightRows[index - middle] = row;
      middle += goesLeft[bins[row * width + column]];
    }
    order.set(rightRows.subarray(0, end - middle), middle);
    return middle;
  }
}
