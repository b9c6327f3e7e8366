/**
 * Finds a node's best split in its histogram. Rows with gradient G and hessian H are worth G² ÷ (H + penalty),
 * and a split gains what its sides are worth beyond the whole. The bins of a column are lined up, and every
 * cut of the line is tried.
 */
import { range } from '../../common/arrays.ts';
import { MOST_BINS } from './inputs.ts';
import type { Column } from './tree-sample.ts';
import { GAIN_PER_LEVEL, LEAST_GAIN, LEAST_HESSIAN, LEVEL_BINS, ORDER_SMOOTHING } from './tuning.ts';

export interface Sums {
  gradient: number;
  hessian: number;
}

export interface Split {
  column: number;
  gain: number;
  /** Ascending and unbroken, unless they are levels. */
  leftBins: Uint16Array;
  left: Sums;
}

const ASCENDING = Uint16Array.from(range(MOST_BINS));
/** A bin with less than this is empty but for the rounding of a subtraction. */
const EMPTY = 1e-9;

export class SplitChooser {
  private readonly penalty: number;
  private readonly levels = new Uint16Array(LEVEL_BINS);
  private readonly leans = new Float64Array(LEVEL_BINS);
  private best: Split | null = null;

  constructor(penalty: number) {
    this.penalty = penalty;
  }

  choose(columns: Column[], cells: Float64Array, node: Sums): Split | null {
    this.best = null;
    columns.forEach(({ kind, bins, firstCell }, column) => {
      const start = 2 * firstCell;
      if (kind === 'level') {
        const count = this.lineUpLevels(cells, start, bins);
        this.tryCuts(
          column,
          cells,
          start,
          node,
          this.levels,
          0,
          count,
          GAIN_PER_LEVEL * Math.max(0, count - 2),
        );
        return;
      }
      this.tryCuts(column, cells, start, node, ASCENDING, 0, bins, 0);
      // Missing values have been tried on the low side, and may do better on the high one.
      if (kind === 'number' && cells[start + 1] > EMPTY)
        this.tryCuts(column, cells, start, node, ASCENDING, 1, bins, 0);
    });
    return this.best;
  }

  /** Sorts the levels that the node has by the step that they ask for, and returns their number. */
  private lineUpLevels(cells: Float64Array, start: number, bins: number): number {
    const { levels, leans } = this;
    let count = 0;
    for (let bin = 0; bin < bins; bin++) {
      const hessian = cells[start + 2 * bin + 1];
      if (hessian <= EMPTY) continue;
      const lean = cells[start + 2 * bin] / (hessian + ORDER_SMOOTHING);
      let place = count++;
      for (; place > 0 && leans[place - 1] > lean; place--) {
        leans[place] = leans[place - 1];
        levels[place] = levels[place - 1];
      }
      leans[place] = lean;
      levels[place] = bin;
    }
    return count;
  }

  /** Tries each start of the line from `first` to `end` as the left side. `handicap` is taken off the gain. */
  private tryCuts(
    column: number,
    cells: Float64Array,
    start: number,
    node: Sums,
    line: Uint16Array,
    first: number,
    end: number,
    handicap: number,
  ): void {
    const { penalty } = this;
    const unsplit = node.gradient ** 2 / (node.hessian + penalty) + handicap;
    let most = unsplit + (this.best?.gain ?? LEAST_GAIN);
    let cut = -1;
    let leftGradient = 0;
    let leftHessian = 0;
    for (let place = first, gradient = 0, hessian = 0; place < end; place++) {
      gradient += cells[start + 2 * line[place]];
      hessian += cells[start + 2 * line[place] + 1];
      const rightGradient = node.gradient - gradient;
      const rightHessian = node.hessian - hessian;
      const worth =
        (gradient * gradient) / (hessian + penalty) +
        (rightGradient * rightGradient) / (rightHessian + penalty);
      if (worth <= most || hessian < LEAST_HESSIAN || rightHessian < LEAST_HESSIAN) continue;
      most = worth;
      cut = place;
      leftGradient = gradient;
      leftHessian = hessian;
    }
    if (cut < 0) return;
    const left = { gradient: leftGradient, hessian: leftHessian };
    const leftBins = line === ASCENDING ? line.subarray(first, cut + 1) : line.slice(first, cut + 1);
    this.best = { column, gain: most - unsplit, leftBins, left };
  }
}
