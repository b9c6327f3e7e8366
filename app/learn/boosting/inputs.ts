/**
 * What trees see of the features: up to 256 bins for each input.
 *
 *   number   a stretch of the number's codes; bin 0 is missing
 *   level    one of a category's frequent levels; the rare ones share a bin
 *   size     how many training rows have the level
 *   rate     how common the boosted class is in the level (rates.ts)
 *
 * A pair of categories (pairs.ts) has a size and a rate too.
 */
import type { Checkpoint, WorkerJob } from '../../common/worker-job.ts';
import { rowsFrom } from '../../recipe/feature-matrix.ts';
import { FIRST_LEVEL_CODE, MISSING_CODE, OTHER_CODE } from '../../recipe/recipe.ts';
import type { TrainingSet } from '../learner.ts';
import { choosePairs } from './pairs.ts';
import { findKeys, keyCount, singleSource, type Source } from './source.ts';
import { FEW_LEVELS, LEVEL_BINS, OWN_BIN, RATE_BINS, SIZE_BINS_PER_DOUBLING } from './tuning.ts';

export const MOST_BINS = 256;
/** Few enough to stay in the cache while one input after another reads them. */
export const STRETCH_ROWS = 1024;

/** From keys to bins. */
export interface Binning {
  table: Uint8Array;
  /** For training rows, which must not count themselves. A rate's is by key and then by fold. */
  trainingTable: Uint8Array;
}

export interface Input {
  kind: 'number' | 'level' | 'size' | 'rate';
  source: Source;
  bins: number;
  /** A rate's depends on the class. */
  binning: Binning | null;
}

function inputOf(kind: Input['kind'], source: Source, table: Uint8Array, forTraining = table): Input {
  const bins = 1 + table.reduce((highest, bin) => Math.max(highest, bin), 0);
  return { kind, source, bins, binning: { table, trainingTable: forTraining } };
}

/** Half of the bins follow the rows and half the codes, so that both frequent values and long tails get theirs. */
function numberTable(counts: Int32Array, rows: number): Uint8Array {
  if (counts.length <= MOST_BINS) return Uint8Array.from(counts.keys());
  const present = Math.max(1, rows - counts[MISSING_CODE]);
  const table = new Uint8Array(counts.length);
  for (let code = 1, below = 0; code < counts.length; below += counts[code++]) {
    const place = ((below + counts[code] / 2) / present + code / counts.length) / 2;
    table[code] = 1 + Math.floor(place * (MOST_BINS - 1));
  }
  return table;
}

function rateInput(source: Source): Input {
  return { kind: 'rate', source, bins: RATE_BINS, binning: null };
}

function sizeInput(source: Source, counts: Int32Array): Input {
  const [table, forTraining] = [new Uint8Array(counts.length), new Uint8Array(counts.length)];
  for (let key = 0; key < counts.length; key++) {
    if (counts[key] === 0) continue;
    table[key] = SIZE_BINS_PER_DOUBLING * Math.log2(1 + counts[key]);
    forTraining[key] = SIZE_BINS_PER_DOUBLING * Math.log2(counts[key]);
  }
  return inputOf('size', source, table, forTraining);
}

function categoryInputs(source: Source, counts: Int32Array, rows: number): Input[] {
  const leastRows = Math.min(OWN_BIN.rows, OWN_BIN.share * rows);
  const levels = new Uint8Array(counts.length).map((_, code) =>
    code < LEVEL_BINS && counts[code] >= leastRows ? code : OTHER_CODE,
  );
  const inputs = levels.some((bin) => bin !== OTHER_CODE) ? [inputOf('level', source, levels)] : [];
  const hasRareLevels = levels.includes(OTHER_CODE, FIRST_LEVEL_CODE);
  const hasManyLevels = counts.length - FIRST_LEVEL_CODE > FEW_LEVELS;
  if (hasRareLevels || hasManyLevels) inputs.push(rateInput(source));
  if (hasRareLevels && hasManyLevels) inputs.push(sizeInput(source, counts));
  return inputs;
}

function chooseInputs(data: TrainingSet, checkpoint: Checkpoint): Input[] {
  const { matrix, features } = data;
  const sources = [...features.map((_, feature) => singleSource(feature)), ...choosePairs(data, checkpoint)];
  const counts = sources.map((source) => new Int32Array(keyCount(source, features)));
  for (let first = 0; first < matrix.rows;) {
    checkpoint();
    const codes = rowsFrom(matrix, first, STRETCH_ROWS);
    const keys = new Int32Array(codes.length / matrix.stride);
    sources.forEach((source, index) => {
      const byKey = counts[index];
      findKeys(source, codes, matrix.stride, keys);
      for (let row = 0; row < keys.length; row++) byKey[keys[row]]++;
    });
    first += keys.length;
  }
  return sources.flatMap((source, index) => {
    if (index >= features.length) return [rateInput(source), sizeInput(source, counts[index])];
    if (features[index].type === 'category') return categoryInputs(source, counts[index], matrix.rows);
    return inputOf('number', source, numberTable(counts[index], matrix.rows));
  });
}

export const chooseInputsJob: WorkerJob<null, TrainingSet, Input[]> = {
  name: 'choose-inputs',
  start: (_, checkpoint) => ({ run: (data) => chooseInputs(data, checkpoint) }),
};
