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
import { keyCount, keyOf } from './source.ts';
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
  const keys = counts.length / COUNTS_PER_LEVEL;
  const logOdds = (others: number, own: number): number =>
    Math.log((own + RATE_SMOOTHING * prior) / (others + RATE_SMOOTHING * (1 - prior)));

  const unseen = logOdds(0, 0);
  const seen: { key: number; others: number; own: number; rate: number }[] = [];
  for (let key = 0, cell = 0; key < keys; key++) {
    let others = 0;
    let own = 0;
    for (let fold = 0; fold < FOLDS; fold++) {
      others += counts[cell++];
      own += counts[cell++];
    }
    if (others + own > 0) seen.push({ key, others, own, rate: logOdds(others, own) });
  }
  const lowest = seen.reduce((least, { rate }) => Math.min(least, rate), unseen);
  const highest = seen.reduce((most, { rate }) => Math.max(most, rate), unseen);
  const width = Math.max(NARROWEST_RATE_BIN, (highest - lowest) / RATE_BINS);
  const binOf = (rate: number): number => Math.max(0, Math.min(RATE_BINS - 1, (rate - lowest) / width));

  const table = new Uint8Array(keys).fill(binOf(unseen));
  const trainingTables = range(FOLDS).map(() => new Uint8Array(keys));
  for (const { key, others, own, rate } of seen) {
    table[key] = binOf(rate);
    for (let fold = 0, cell = key * COUNTS_PER_LEVEL; fold < FOLDS; fold++, cell += 2) {
      // Only the fold's own rows look here.
      if (counts[cell] + counts[cell + 1] === 0) continue;
      trainingTables[fold][key] = binOf(logOdds(others - counts[cell], own - counts[cell + 1]));
    }
  }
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
  const rated = inputs.filter(({ kind }) => kind === 'rate').map(({ source }) => source);
  const counts = new Map(
    rated.map((source) => [source, new Int32Array(keyCount(source, features) * COUNTS_PER_LEVEL)]),
  );
  forEachStretch(matrix, checkpoint, (codes, first, rows) => {
    const slots = new Uint8Array(rows);
    for (let row = 0; row < rows; row++)
      slots[row] = 2 * foldOf(first + row, seed) + Number(classes[first + row] === label);
    counts.forEach((byLevel, source) => {
      for (let row = 0; row < rows; row++)
        byLevel[keyOf(source, codes, row * stride) * COUNTS_PER_LEVEL + slots[row]]++;
    });
  });
  return inputs.map(({ binning, source }) => {
    checkpoint();
    return binning ?? rateLevels(counts.get(source)!, priorOf(data, label));
  });
}
