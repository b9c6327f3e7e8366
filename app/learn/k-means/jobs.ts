import { deriveSeed, Random } from '../../common/random.ts';
import type { WorkerJob } from '../../common/worker-job.ts';
import { spreadSample } from '../../profile/row-sample.ts';
import { codesOf, rowsFrom } from '../../recipe/feature-matrix.ts';
import type { Classifier, TrainingSet } from '../learner.ts';
import { type Clusters, emptyClusters, readClusters } from './clusters.ts';
import { Distances } from './distances.ts';
import { CentreMover, takeInRows } from './mini-batch.ts';
import { chooseStart } from './start.ts';
import { BATCH_ROWS, PASS_ROWS, START_ROWS } from './tuning.ts';

/** At most `count` of the rows, in random order. */
export function drawRows(rows: number, count: number, random: Random): Int32Array {
  const drawn = spreadSample(rows, count, random.below(2 ** 31));
  random.shuffle(drawn);
  return drawn;
}

export interface Pass {
  pass: number;
  /** Null in the first, which chooses a start. */
  clusters: Clusters | null;
}

export const clusterPassJob: WorkerJob<{ data: TrainingSet; k: number; seed: number }, Pass, Clusters> = {
  name: 'cluster-pass',
  start: ({ data, k, seed }, checkpoint) => ({
    run({ pass, clusters }) {
      const { matrix, features } = data;
      const random = new Random(deriveSeed(seed, pass));
      const rows = drawRows(matrix.rows, PASS_ROWS, random);
      if (clusters === null) {
        const blank = emptyClusters(k, features);
        takeInRows(blank, data, rows);
        const codes = codesOf(matrix, rows.subarray(0, START_ROWS));
        clusters = chooseStart(blank, features, codes, random, checkpoint);
      }
      new CentreMover(clusters, features).relearn(codesOf(matrix, rows), checkpoint);
      return clusters;
    },
  }),
};

export interface Assignment {
  /** By cluster. */
  sizes: number[];
  inertias: number[];
}

/** Makes each row's cluster its class in the matrix. */
export const assignRowsJob: WorkerJob<
  { data: TrainingSet; classifier: Classifier },
  { first: number; end: number },
  Assignment
> = {
  name: 'assign-rows',
  start({ data: { matrix, features }, classifier }, checkpoint) {
    const clusters = readClusters(classifier);
    const distances = new Distances(clusters, features);
    return {
      run({ first, end }) {
        const [sizes, inertias] = [clusters.weights.map(() => 0), clusters.weights.map(() => 0)];
        for (let next = first; next < end;) {
          checkpoint();
          const codes = rowsFrom(matrix, next, Math.min(BATCH_ROWS, end - next));
          for (let row = 0; row * matrix.stride < codes.length; row++) {
            const home = (matrix.classes[next++] = distances.nearest(codes, row));
            sizes[home]++;
            inertias[home] += distances.squared[home];
          }
        }
        return { sizes, inertias };
      },
    };
  },
};
