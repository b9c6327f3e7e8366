import { sharedCopy, sum } from '../../common/arrays.ts';
import { startPhase } from '../../common/progress.ts';
import { deriveSeed, Random } from '../../common/random.ts';
import { collectJob } from '../../common/worker-pool.ts';
import { codesOf } from '../../recipe/feature-matrix.ts';
import type { Classifier, Fit, Learner } from '../learner.ts';
import type { LearnerSettings } from '../settings.ts';
import { clusterScorer } from './cluster-scorer.ts';
import { type Clusters, type ClusterSettings, emptyClusters, readClusters } from './clusters.ts';
import { clusterPassJob, drawRows, type Pass } from './jobs.ts';
import { CentreMover, separation, takeInRows } from './mini-batch.ts';
import { chooseStart, placeCentres } from './start.ts';
import {
  DEFAULT_CLUSTERS,
  DEFAULT_PASSES,
  LARGEST_NUMBER,
  LEAST_GAIN,
  MOST_AXES,
  PASS_ROWS,
  START_ROWS,
} from './tuning.ts';

/** The best start, the one being tried, a blank one, and the copy that is sent back. */
const COPIES_OF_CENTRES = 4;

function toFit(clusters: Clusters, used: LearnerSettings, copy: (axes: Float64Array) => Float64Array): Fit {
  const { centres, ...settings } = clusters;
  const arrays = centres.map((axes) => new Int32Array(copy(axes).buffer));
  return {
    classifier: { learner: 'k-means', settings: structuredClone(settings), arrays },
    importance: separation(clusters),
    settings: { ...used, k: clusters.weights.length },
  };
}

function copyClusters(classifier: Classifier): Clusters {
  const { centres, ...settings } = readClusters(classifier);
  return { ...structuredClone(settings), centres: centres.map((axes) => axes.slice()) };
}

const isAmount = (value: unknown): boolean => typeof value === 'number' && value >= 0 && value < Infinity;
const isPlace = (value: unknown): boolean =>
  typeof value === 'number' && Math.abs(value) < 4 * LARGEST_NUMBER;

export const kMeansLearner: Learner = {
  searchSpace: { k: [2, 4, 8, 16], epochs: [DEFAULT_PASSES] },

  async fit(context, data, { k = DEFAULT_CLUSTERS, epochs = DEFAULT_PASSES, seed }) {
    const advance = startPhase(context, 'Moving centres', 'steps', epochs);
    let clusters: Clusters | null = null;
    for (let pass = 0; pass < epochs; pass++) {
      const before: Clusters | null = clusters;
      const passes: Pass[] = [{ pass, clusters: before }];
      [clusters] = await collectJob(context, clusterPassJob, { data, k, seed }, passes);
      advance(1);
      if (before && clusters.spread >= before.spread * (1 - LEAST_GAIN)) break;
    }
    advance(epochs);
    return toFit(clusters!, { epochs }, sharedCopy);
  },

  estimateMemory: ({ rows, features }, { k = DEFAULT_CLUSTERS }) =>
    features * (COPIES_OF_CENTRES * 8 * k * Math.min(rows, MOST_AXES) + 2 * Math.min(rows, PASS_ROWS)),

  isSound(classifier, features, k) {
    const { weights, moments, spread } = (classifier.settings ?? {}) as Partial<ClusterSettings>;
    const { arrays } = classifier;
    return (
      isAmount(spread) &&
      Array.isArray(weights) &&
      weights.length === k &&
      weights.every(isAmount) &&
      Array.isArray(moments) &&
      moments.length === features.length &&
      moments.every((own) => isAmount(own?.rows) && isAmount(own.squares) && isPlace(own.mean)) &&
      arrays.length === features.length &&
      arrays.every(({ length }) => length > 0 && length % (2 * k) === 0) &&
      readClusters(classifier).centres.every((axes) => axes.every(isPlace))
    );
  },

  createScorer: (classifier, features) => clusterScorer(readClusters(classifier), features),

  increment({ k = DEFAULT_CLUSTERS, seed }, from) {
    let clusters = from ? copyClusters(from) : emptyClusters(k, []);
    return {
      update(batch) {
        const { matrix, features } = batch;
        if (matrix.rows === 0) return;
        const learned = sum(clusters.weights);
        const random = new Random(deriveSeed(seed, learned));
        const rows = drawRows(matrix.rows, matrix.rows, random);
        const codes = codesOf(matrix, rows);
        const startCodes = codes.subarray(0, START_ROWS * matrix.stride);
        if (learned === 0) clusters = emptyClusters(clusters.weights.length, features);
        takeInRows(clusters, batch, rows);
        if (learned === 0) clusters = chooseStart(clusters, features, startCodes, random);
        const mover = new CentreMover(clusters, features);
        if (clusters.weights.includes(0)) placeCentres(clusters, mover, startCodes, random);
        clusters.spread = (clusters.spread * learned + mover.learn(codes)) / (learned + matrix.rows);
      },
      current: () => toFit(clusters, {}, (axes) => axes.slice()),
    };
  },
};
