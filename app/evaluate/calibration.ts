import type { CalibrationBin } from './types.ts';

const BINS = 10;
/** Probabilities are summed as whole multiples of one part in this many, so any order of merging agrees. */
const PARTS = 2 ** 26;

export interface CalibrationState {
  rows: Float64Array;
  hits: Float64Array;
  parts: Float64Array;
}

/** How often a thing came true, by the probability that it was given. A bin includes its upper edge. */
export class CalibrationBins {
  readonly state: CalibrationState = {
    rows: new Float64Array(BINS),
    hits: new Float64Array(BINS),
    parts: new Float64Array(BINS),
  };

  add(cameTrue: boolean, probability: number): void {
    const bin = Math.min(BINS - 1, Math.max(0, Math.ceil(probability * BINS) - 1));
    this.state.rows[bin]++;
    this.state.hits[bin] += Number(cameTrue);
    this.state.parts[bin] += Math.round(probability * PARTS);
  }

  merge(other: CalibrationState): void {
    for (const name of ['rows', 'hits', 'parts'] as const)
      other[name].forEach((amount, bin) => (this.state[name][bin] += amount));
  }

  /** The bins that have rows. */
  finish(): CalibrationBin[] {
    const { hits, parts } = this.state;
    return Array.from(this.state.rows, (rows, bin) => ({
      from: bin / BINS,
      to: (bin + 1) / BINS,
      rows,
      probability: parts[bin] / PARTS / rows,
      observed: hits[bin] / rows,
    })).filter(({ rows }) => rows > 0);
  }
}
