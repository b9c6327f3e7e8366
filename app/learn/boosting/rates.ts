/**
 * Rates a category's levels by the share of their rows that are in one class. A training row gets the rate
 * that its level has in the other folds. No row then vouches for itself, so a column of near-unique values
 * gains nothing by memorising, and trees learn how far a rate holds on rows that had no part in it.
 */
import { range } from '../../common/arrays.ts';
import { scramble } from '../../common/random.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import type { TrainingSet } from '../learner.ts';
import { type Binning, forEachStretch, type Input } from './inputs.ts';
import { FOLDS, NARROWEST_RATE_BIN, RATE_BINS, RATE_SMOOTHING } from './tuning.ts';

/** For each fold, a level's rows outside the class and in it. */
const COUNTS_PER_LEVEL = 2 * FOLDS;

export function foldOf(row: number, seed: number): number {
  return (scramble(row ^ seed) >>> 1) % FOLDS;
}

/** The class's share of the rows, kept off 0 and 1. */
export function priorOf({ classCounts, matrix }: TrainingSet, label: number): number {
  return (classCounts[label] + 0.5) / (matrix.rows + 1);
}

function rateLevels(counts: Int32Array, prior: number): Binning {
  const codes = counts.length / COUNTS_PER_LEVEL;
  const [outside, inside] = [new Int32Array(codes), new Int32Array(codes)];
  for (let cell = 0; cell < counts.length; cell += 2) {
    outside[(cell / COUNTS_PER_LEVEL) | 0] += counts[cell];
    inside[(cell / COUNTS_PER_LEVEL) | 0] += counts[cell + 1];
  }
  const logOdds = (others: number, own: number): number =>
    Math.log((own + RATE_SMOOTHING * prior) / (others + RATE_SMOOTHING * (1 - prior)));

  const rates = new Float64Array(codes).map((_, code) => logOdds(outside[code], inside[code]));
  const lowest = rates.reduce((least, rate) => Math.min(least, rate));
  const highest = rates.reduce((most, rate) => Math.max(most, rate));
  const width = Math.max(NARROWEST_RATE_BIN, (highest - lowest) / RATE_BINS);
  const binOf = (rate: number): number => Math.max(0, Math.min(RATE_BINS - 1, (rate - lowest) / width));

  const table = new Uint8Array(rates.map(binOf));
  const trainingTables = range(FOLDS).map((fold) => {
    const bins = new Uint8Array(codes);
    for (let code = 0, cell = 2 * fold; code < codes; code++, cell += COUNTS_PER_LEVEL) {
      // Only the fold's own rows look here.
      if (counts[cell] + counts[cell + 1] === 0) continue;
      bins[code] = binOf(logOdds(outside[code] - counts[cell], inside[code] - counts[cell + 1]));
    }
    return bins;
  });
  return { table, trainingTables };
}

/** The binning of every input for one class. `seed` deals the rows into folds. */
export function binningsFor(
  data: TrainingSet,
  inputs: Input[],
  label: number,
  seed: number,
  checkpoint: Checkpoint,
): Binning[] {
  const { matrix, features } = data;
  const { stride, classes } = matrix;
  const rated = inputs.filter(({ kind }) => kind === 'rate').map(({ feature }) => feature);
  const counts = new Map(
    rated.map((feature) => [feature, new Int32Array(features[feature].codes * COUNTS_PER_LEVEL)]),
  );
  forEachStretch(matrix, checkpoint, (codes, first, rows) => {
    const slots = new Uint8Array(rows);
    for (let row = 0; row < rows; row++)
      slots[row] = 2 * foldOf(first + row, seed) + Number(classes[first + row] === label);
    counts.forEach((byLevel, feature) => {
      for (let row = 0; row < rows; row++)
        byLevel[codes[row * stride + feature] * COUNTS_PER_LEVEL + slots[row]]++;
    });
  });
  return inputs.map(({ binning, feature }) => {
    checkpoint();
    return binning ?? rateLevels(counts.get(feature)!, priorOf(data, label));
  });
}
