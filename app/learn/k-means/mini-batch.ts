/** Sculley's mini-batch k-means: each centre is the running mean of the rows that were nearest to it. */
import { sum } from '../../common/arrays.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import { codesOf } from '../../recipe/feature-matrix.ts';
import { type FeatureShape, MISSING_CODE } from '../../recipe/recipe.ts';
import type { TrainingSet } from '../learner.ts';
import { type Clusters, precisionOf } from './clusters.ts';
import { axisOf, binValues, Distances } from './distances.ts';
import { BATCH_ROWS, MOST_AXES } from './tuning.ts';

/** Makes room for the rows' levels, and adds their numbers to the moments by Welford's method. */
export function takeInRows(clusters: Clusters, { matrix, features }: TrainingSet, rows: Int32Array): void {
  const codes = codesOf(matrix, rows);
  features.forEach(({ type, cuts, codes: levels }, feature) => {
    if (type === 'category') {
      const length = Math.min(levels, MOST_AXES) * clusters.weights.length;
      const old = clusters.centres[feature];
      if (length > old.length) (clusters.centres[feature] = new Float64Array(length)).set(old);
      return;
    }
    const values = binValues(cuts);
    const moments = clusters.moments[feature];
    for (let place = feature; place < codes.length; place += matrix.stride) {
      if (codes[place] === MISSING_CODE) continue;
      const away = values[codes[place]] - moments.mean;
      moments.mean += away / ++moments.rows;
      moments.squares += away * (values[codes[place]] - moments.mean);
    }
  });
}

/** Moves the centres of some clusters, while the scale of the numbers stays as it is. */
export class CentreMover {
  readonly distances: Distances;
  private readonly clusters: Clusters;

  constructor(clusters: Clusters, features: FeatureShape[]) {
    this.clusters = clusters;
    this.distances = new Distances(clusters, features);
  }

  /** Returns the rows' inertia, each batch's as it was before the centres moved toward it. */
  learn(codes: Uint16Array, checkpoint?: Checkpoint): number {
    const { distances } = this;
    let inertia = 0;
    for (let start = 0; start < codes.length; start += BATCH_ROWS * distances.stride) {
      checkpoint?.();
      const batch = codes.subarray(start, start + BATCH_ROWS * distances.stride);
      const homes = new Int32Array(batch.length / distances.stride);
      for (let row = 0; row < homes.length; row++) {
        homes[row] = distances.nearest(batch, row);
        inertia += distances.squared[homes[row]];
      }
      this.add(batch, homes);
    }
    return inertia;
  }

  /** A pass in which the centres count for one row each, so that where rows went before is soon forgotten. */
  relearn(codes: Uint16Array, checkpoint?: Checkpoint): void {
    const { clusters } = this;
    clusters.weights = clusters.weights.map((weight) => Math.min(weight, 1));
    clusters.spread = this.learn(codes, checkpoint) / (codes.length / this.distances.stride);
  }

  /** Adds each row to the mean of its home. */
  add(codes: Uint16Array, homes: Int32Array): void {
    const { values, stride } = this.distances;
    const before = this.clusters.weights;
    const weights = (this.clusters.weights = [...before]);
    for (const home of homes) weights[home]++;
    const k = weights.length;
    const moved = [...new Set(homes)];
    this.clusters.centres.forEach((centres, feature) => {
      for (const cluster of moved) {
        const kept = before[cluster] / weights[cluster];
        for (let place = cluster; place < centres.length; place += k) centres[place] *= kept;
      }
      const byCode = values[feature];
      for (let row = 0; row < homes.length; row++) {
        const code = codes[row * stride + feature];
        if (byCode) centres[homes[row]] += byCode[code] / weights[homes[row]];
        else centres[axisOf(code) * k + homes[row]] += 1 / weights[homes[row]];
      }
    });
    this.distances.refresh();
  }
}

/** By feature, how far the centres lie from their common mean: the variance that the clusters account for. */
export function separation({ centres, weights, moments }: Clusters): number[] {
  const rows = sum(weights) || 1;
  return centres.map((axes, feature) => {
    let between = 0;
    for (let start = 0; start < axes.length; start += weights.length) {
      const mean = sum(weights.map((weight, cluster) => weight * axes[start + cluster])) / rows;
      between += sum(weights.map((weight, cluster) => weight * (axes[start + cluster] - mean) ** 2)) / rows;
    }
    return moments[feature].rows > 0 ? between * precisionOf(moments[feature]) : between;
  });
}
