/**
 * What trees see of the features: up to 256 bins for each input.
 *
 *   number   a stretch of the number's codes; bin 0 is missing
 *   level    one of a category's frequent levels; the rare ones share a bin
 *   size     how many training rows have the level
 *   rate     how common the boosted class is in the level (rates.ts)
 */
import type { Checkpoint, WorkerJob } from '../../common/worker-job.ts';
import { type FeatureMatrix, rowsFrom } from '../../recipe/feature-matrix.ts';
import { type FeatureShape, FIRST_LEVEL_CODE, MISSING_CODE, OTHER_CODE } from '../../recipe/recipe.ts';
import type { TrainingSet } from '../learner.ts';
import { FEW_LEVELS, LEVEL_BINS, OWN_BIN, RATE_BINS, SIZE_BINS_PER_DOUBLING } from './tuning.ts';

export const MOST_BINS = 256;
const STRETCH_ROWS = 1024;

/** From codes to bins. */
export interface Binning {
  table: Uint8Array;
  /** For training rows, which must not count themselves: one table for all, or one for each fold. */
  trainingTables: Uint8Array[];
}

export interface Input {
  kind: 'number' | 'level' | 'size' | 'rate';
  feature: number;
  bins: number;
  /** A rate's depends on the class. */
  binning: Binning | null;
}

/** Visits all the rows, few enough at a time to stay in the cache. */
export function forEachStretch(
  matrix: FeatureMatrix,
  checkpoint: Checkpoint,
  visit: (codes: Uint16Array, first: number, rows: number) => void,
): void {
  for (let first = 0, rows = 0; first < matrix.rows; first += rows) {
    checkpoint();
    const codes = rowsFrom(matrix, first, STRETCH_ROWS);
    rows = codes.length / matrix.stride;
    visit(codes, first, rows);
  }
}

function inputOf(kind: Input['kind'], feature: number, table: Uint8Array, forTraining = table): Input {
  const bins = 1 + table.reduce((highest, bin) => Math.max(highest, bin), 0);
  return { kind, feature, bins, binning: { table, trainingTables: [forTraining] } };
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

function categoryInputs(feature: number, counts: Int32Array, rows: number): Input[] {
  const leastRows = Math.min(OWN_BIN.rows, OWN_BIN.share * rows);
  const levels = Uint8Array.from(counts, (count, code) =>
    code < LEVEL_BINS && count >= leastRows ? code : OTHER_CODE,
  );
  const inputs = levels.some((bin) => bin !== OTHER_CODE) ? [inputOf('level', feature, levels)] : [];
  const hasRareLevels = levels.includes(OTHER_CODE, FIRST_LEVEL_CODE);
  const hasManyLevels = counts.length - FIRST_LEVEL_CODE > FEW_LEVELS;
  if (hasRareLevels || hasManyLevels) inputs.push({ kind: 'rate', feature, bins: RATE_BINS, binning: null });
  if (hasRareLevels && hasManyLevels) {
    const sizes = (ownRows: number): Uint8Array =>
      Uint8Array.from(
        counts,
        (count) => SIZE_BINS_PER_DOUBLING * Math.log2(1 + Math.max(0, count - ownRows)),
      );
    inputs.push(inputOf('size', feature, sizes(0), sizes(1)));
  }
  return inputs;
}

function countCodes(matrix: FeatureMatrix, features: FeatureShape[], checkpoint: Checkpoint): Int32Array[] {
  const { stride } = matrix;
  const counts = features.map(({ codes }) => new Int32Array(codes));
  forEachStretch(matrix, checkpoint, (codes) => {
    counts.forEach((byCode, feature) => {
      for (let cell = feature; cell < codes.length; cell += stride) byCode[codes[cell]]++;
    });
  });
  return counts;
}

export const chooseInputsJob: WorkerJob<null, TrainingSet, Input[]> = {
  name: 'choose-inputs',
  start: (_, checkpoint) => ({
    run: ({ matrix, features }) =>
      countCodes(matrix, features, checkpoint).flatMap((counts, feature) =>
        features[feature].type === 'number'
          ? inputOf('number', feature, numberTable(counts, matrix.rows))
          : categoryInputs(feature, counts, matrix.rows),
      ),
  }),
};
