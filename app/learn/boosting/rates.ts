/**
 * Rates a category's levels by the share of their rows that are in one class. A training row gets the rate
 * that its level has in the other folds. No row then vouches for itself, so a column of near-unique values
 * gains nothing by memorising, and trees learn how far a rate holds on rows that had no part in it.
 */
import { scramble } from '../../common/random.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import { gatherRows } from '../../recipe/feature-matrix.ts';
import type { TrainingSet } from '../learner.ts';
import { type Binning, type Input, STRETCH_ROWS } from './inputs.ts';
import { findKeys, keyCount, type Source } from './source.ts';
import { FOLDS, NARROWEST_RATE_BIN, RATE_BINS, RATE_SMOOTHING } from './tuning.ts';

export function foldOf(row: number, seed: number): number {
  return (scramble(row ^ seed) >>> 1) % FOLDS;
}

/** The class's share of the rows, kept off 0 and 1. */
export function priorOf({ classCounts, matrix }: TrainingSet, label: number): number {
  return (classCounts[label] + 0.5) / (matrix.rows + 1);
}

/** `all` and `own` count, by key and then by fold, all the rows and those in the class. */
function rateLevels(all: Int32Array, own: Int32Array, prior: number): Binning {
  const keys = all.length / FOLDS;
  const logOdds = (rows: number, ownRows: number): number =>
    Math.log((ownRows + RATE_SMOOTHING * prior) / (rows - ownRows + RATE_SMOOTHING * (1 - prior)));
  function overFolds(counts: Int32Array, key: number): number {
    let total = 0;
    for (let fold = 0; fold < FOLDS; fold++) total += counts[key * FOLDS + fold];
    return total;
  }

  const unseen = logOdds(0, 0);
  const rates = new Float64Array(keys);
  let lowest = unseen;
  let highest = unseen;
  for (let key = 0; key < keys; key++) {
    const rows = overFolds(all, key);
    rates[key] = rows === 0 ? unseen : logOdds(rows, overFolds(own, key));
    lowest = Math.min(lowest, rates[key]);
    highest = Math.max(highest, rates[key]);
  }
  const width = Math.max(NARROWEST_RATE_BIN, (highest - lowest) / RATE_BINS);
  const binOf = (rate: number): number => Math.max(0, Math.min(RATE_BINS - 1, (rate - lowest) / width));

  const table = new Uint8Array(keys);
  const trainingTable = new Uint8Array(keys * FOLDS);
  for (let key = 0; key < keys; key++) {
    table[key] = binOf(rates[key]);
    const rows = overFolds(all, key);
    if (rows === 0) continue;
    const ownRows = overFolds(own, key);
    for (let cell = key * FOLDS; cell < (key + 1) * FOLDS; cell++) {
      // Only the fold's own rows look here.
      if (all[cell] > 0) trainingTable[cell] = binOf(logOdds(rows - all[cell], ownRows - own[cell]));
    }
  }
  return { table, trainingTable };
}

/** Gives the inputs their binnings for one class after another. */
export class Rater {
  private readonly data: TrainingSet;
  private readonly inputs: Input[];
  private readonly rated: Source[];
  private readonly checkpoint: Checkpoint;
  /** Classes share their folds, so all the rows are counted only once for each seed. */
  private readonly allBySeed = new Map<number, Int32Array[]>();

  constructor(data: TrainingSet, inputs: Input[], checkpoint: Checkpoint) {
    this.data = data;
    this.inputs = inputs;
    this.rated = inputs.filter(({ kind }) => kind === 'rate').map(({ source }) => source);
    this.checkpoint = checkpoint;
  }

  /** `seed` deals the rows into folds. */
  binningsFor(label: number, seed: number): Binning[] {
    const all = this.allBySeed.get(seed) ?? this.countRows(null, seed);
    this.allBySeed.set(seed, all);
    const own = this.countRows(label, seed);
    return this.inputs.map(({ binning, source }) => {
      this.checkpoint();
      const index = this.rated.indexOf(source);
      return binning ?? rateLevels(all[index], own[index], priorOf(this.data, label));
    });
  }

  /** For each rated source, the rows of one class or of all, by key and then by fold. */
  private countRows(label: number | null, seed: number): Int32Array[] {
    const { matrix, features } = this.data;
    const counts = this.rated.map((source) => new Int32Array(keyCount(source, features) * FOLDS));
    const listed = new Int32Array(STRETCH_ROWS);
    const codes = new Uint16Array(STRETCH_ROWS * matrix.stride);
    for (let row = 0; row < matrix.rows;) {
      this.checkpoint();
      let length = 0;
      for (; length < STRETCH_ROWS && row < matrix.rows; row++) {
        if (label === null || matrix.classes[row] === label) listed[length++] = row;
      }
      const rows = listed.subarray(0, length);
      gatherRows(matrix, rows, codes);
      const folds = rows.map((each) => foldOf(each, seed));
      const keys = new Int32Array(length);
      this.rated.forEach((source, index) => {
        findKeys(source, codes, matrix.stride, keys);
        countKeys(keys, folds, counts[index]);
      });
    }
    return counts;
  }
}

function countKeys(keys: Int32Array, folds: Int32Array, counts: Int32Array): void {
  for (let row = 0; row < keys.length; row++) counts[keys[row] * FOLDS + folds[row]]++;
}
