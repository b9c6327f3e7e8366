import { DAY_MS, MINUTE_MS } from './dates.ts';
import type { ColumnKind, Histogram } from './types.ts';

const MOST_BINS = 40;

/** Counts in bins of a width that a sample suggested. Values outside the sample's range open more bins. */
export interface BinCounts {
  width: number;
  bins: Map<number, number>;
  min: number;
  max: number;
  sum: number;
}

/** The first of 1, 2, 5, 10, 20 and so on, times a power of ten, that is at least `least`. */
function roundUp(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((step) => step * power >= least) ?? 10);
}

export function chooseBinWidth(kind: ColumnKind, sample: number[]): number {
  if (kind === 'time') return 60;
  const min = sample.reduce((least, value) => Math.min(least, value), Infinity);
  const max = sample.reduce((most, value) => Math.max(most, value), -Infinity);
  const least = max > min ? max / MOST_BINS - min / MOST_BINS : 1;
  if (kind === 'number') return roundUp(Math.max(least, sample.every(Number.isInteger) ? 1 : 1e-300));
  const unit = [DAY_MS, 60 * MINUTE_MS].find((length) => least * 4 >= length) ?? MINUTE_MS;
  return unit * roundUp(Math.max(1, least / unit));
}

export function emptyBins(width: number): BinCounts {
  return { width, bins: new Map(), min: Infinity, max: -Infinity, sum: 0 };
}

export function addToBins(counts: BinCounts, value: number, rows: number): void {
  // The nudge keeps 0.3 out of the bin that ends at 0.3.
  const bin = Math.floor(value / counts.width + 1e-9);
  counts.bins.set(bin, (counts.bins.get(bin) ?? 0) + rows);
  counts.min = Math.min(counts.min, value);
  counts.max = Math.max(counts.max, value);
  counts.sum += value * rows;
}

/** Merges parts of one width, and joins neighbouring bins until there are few enough. */
export function finishHistogram(parts: BinCounts[]): Histogram | null {
  const entries = parts.flatMap(({ bins }) => [...bins]).sort(([left], [right]) => left - right);
  if (entries.length === 0) return null;
  const [lowest, highest] = [entries[0][0], entries[entries.length - 1][0]];
  if (!Number.isFinite(highest - lowest)) return null;
  const joined = roundUp(Math.max(1, (highest - lowest) / MOST_BINS));
  const first = Math.floor(lowest / joined);
  const edge = (bin: number): number => Number(((first + bin) * joined * parts[0].width).toPrecision(15));
  const bins = Array.from({ length: Math.floor(highest / joined) - first + 1 }, (_, bin) => ({
    from: edge(bin),
    to: edge(bin + 1),
    count: 0,
  }));
  let rows = 0;
  for (const [bin, count] of entries) {
    bins[Math.floor(bin / joined) - first].count += count;
    rows += count;
  }
  return {
    min: Math.min(...parts.map(({ min }) => min)),
    max: Math.max(...parts.map(({ max }) => max)),
    mean: parts.reduce((total, part) => total + part.sum, 0) / rows,
    bins,
  };
}
