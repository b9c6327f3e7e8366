import { sum } from '../../common/arrays.ts';
import { deriveSeed } from '../../common/random.ts';
import type { Bagging } from '../../learn/forest/bagging.ts';
import { type GrownTree, growTreeJob } from '../../learn/forest/grow-job.ts';
import { spreadSample } from '../../profile/row-sample.ts';
import { codesOf, createMatrix, type FeatureMatrix, rowsFrom } from '../../recipe/feature-matrix.ts';
import { type FeatureShape, rowStride } from '../../recipe/recipe.ts';
import { readRecords } from '../packing.ts';
import type { DealtRows } from './deal.ts';
import type { SparkStep } from './step.ts';

export interface Growing {
  features: FeatureShape[];
  /** Of all shards together. */
  classCounts: number[];
  maxDepth: number | undefined;
  featuresPerNode: number;
  seed: number;
  /** Of each shard: the rows to calibrate on, and those to measure the training metrics and profile on. */
  checkRows: number;
  measuredRows: number;
}

export interface GrowTask {
  shard: number;
  bagging: Bagging;
  /** Numbered within the shard. */
  trees: number[];
}

export interface EncodedRows {
  codes: Uint16Array;
  classes: ArrayLike<number>;
}

export interface Grown {
  trees: GrownTree[];
  /** Only from a shard's first task. */
  samples: { check: EncodedRows; measured: EncodedRows } | null;
}

export function placeRows(matrix: FeatureMatrix, first: number, { codes, classes }: EncodedRows): void {
  matrix.classes.set(classes, first);
  for (let done = 0; done < classes.length;) {
    const target = rowsFrom(matrix, first + done, classes.length - done);
    target.set(codes.subarray(done * matrix.stride, done * matrix.stride + target.length));
    done += target.length / matrix.stride;
  }
}

/** In the files' order. The records are read twice, so that the shard is in memory only once. */
function loadShard(path: string, stride: number): FeatureMatrix {
  const places = Array.from(readRecords<DealtRows>(path), ({ split, chunk, classes }) => {
    return { split, chunk, rows: classes.length, first: 0 };
  });
  const matrix = createMatrix(sum(places.map(({ rows }) => rows)), stride);
  let first = 0;
  for (const place of [...places].sort(
    (left, right) => left.split - right.split || left.chunk - right.chunk,
  )) {
    place.first = first;
    first += place.rows;
  }
  let next = 0;
  for (const rows of readRecords<DealtRows>(path)) placeRows(matrix, places[next++].first, rows);
  return matrix;
}

/** Grows some of a shard's trees, with the job that grows them on a thread. */
export const growStep: SparkStep<Growing, GrowTask, Grown> = {
  name: 'grow',
  run(setup, { shard, bagging, trees }, { input, checkpoint }) {
    const { features, classCounts, featuresPerNode, maxDepth = Infinity } = setup;
    const matrix = loadShard(input, rowStride(features.length));
    const seed = deriveSeed(setup.seed, shard);
    const checkRows = spreadSample(matrix.rows, setup.checkRows, seed);
    const data = { matrix, features, classCounts };
    const rules = { maxDepth, featuresPerNode };
    const grower = growTreeJob.start({ data, bagging, rules, seed, checkRows }, checkpoint);
    const copy = (rows: Int32Array): EncodedRows => ({
      codes: codesOf(matrix, rows),
      classes: Uint16Array.from(rows, (row) => matrix.classes[row]),
    });
    const measured = spreadSample(matrix.rows, setup.measuredRows, seed);
    return {
      trees: trees.map((tree) => grower.run(tree)),
      samples: trees[0] === 0 ? { check: copy(checkRows), measured: copy(measured) } : null,
    };
  },
};
