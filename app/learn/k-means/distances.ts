import { type FeatureShape, MISSING_CODE, OTHER_CODE, rowStride } from '../../recipe/recipe.ts';
import { type Clusters, precisionOf } from './clusters.ts';
import { LARGEST_NUMBER, MOST_AXES } from './tuning.ts';

export function axisOf(code: number): number {
  return code < MOST_AXES ? code : OTHER_CODE;
}

/** By code, the middle of its bin. An outer bin is taken to be as wide as its neighbour. */
export function binValues(cuts: number[]): Float64Array {
  const edges = cuts.map((cut) => Math.max(-LARGEST_NUMBER, Math.min(LARGEST_NUMBER, cut)));
  const last = edges.length - 1;
  if (last < 0) return new Float64Array(2);
  const [below, above] = last > 0 ? [edges[1] - edges[0], edges[last] - edges[last - 1]] : [1, 1];
  const bounds = [edges[0] - below, ...edges, edges[last] + above];
  return Float64Array.from(bounds, (bound, code) => (code > 0 ? (bounds[code - 1] + bound) / 2 : 0));
}

/** Measures rows against the centres. After they move, call `refresh`. */
export class Distances {
  /** By cluster, from the row last given to `nearest`. */
  readonly squared: Float64Array;
  /** By feature and code. Null for a category. */
  readonly values: (Float64Array | null)[];
  readonly stride: number;
  private readonly clusters: Clusters;
  private readonly precisions: number[];
  /** By cluster, the distance in the categories from a row that shares no level with it. */
  readonly apart: Float64Array;

  constructor(clusters: Clusters, features: FeatureShape[]) {
    this.clusters = clusters;
    this.stride = rowStride(features.length);
    this.values = features.map(({ type, cuts }, feature) =>
      type === 'number' ? binValues(cuts).fill(clusters.moments[feature].mean, 0, MISSING_CODE + 1) : null,
    );
    this.precisions = clusters.moments.map(precisionOf);
    this.squared = new Float64Array(clusters.weights.length);
    this.apart = new Float64Array(clusters.weights.length);
    this.refresh();
  }

  refresh(): void {
    const { apart, values } = this;
    const { weights, centres } = this.clusters;
    const categories = centres.filter((_, feature) => values[feature] === null);
    weights.forEach((weight, cluster) => (apart[cluster] = weight > 0 ? categories.length : Infinity));
    for (const shares of categories) {
      for (let start = 0; start < shares.length; start += apart.length)
        for (let cluster = 0; cluster < apart.length; cluster++)
          apart[cluster] += shares[start + cluster] ** 2;
    }
  }

  nearest(codes: Uint16Array, row: number): number {
    const { squared } = this;
    const k = squared.length;
    squared.set(this.apart);
    for (let feature = 0; feature < this.values.length; feature++) {
      const centres = this.clusters.centres[feature];
      const values = this.values[feature];
      const code = codes[row * this.stride + feature];
      if (values) {
        const value = values[code];
        const precision = this.precisions[feature];
        for (let cluster = 0; cluster < k; cluster++)
          squared[cluster] += precision * (value - centres[cluster]) ** 2;
      } else {
        const start = axisOf(code) * k;
        // A level that came after the centres last moved is 0 in all of them.
        if (start >= centres.length) continue;
        for (let cluster = 0; cluster < k; cluster++) squared[cluster] -= 2 * centres[start + cluster];
      }
    }
    let nearest = 0;
    for (let cluster = 1; cluster < k; cluster++) if (squared[cluster] < squared[nearest]) nearest = cluster;
    // Rounding can leave a row that lies on its centre just below 0.
    squared[nearest] = Math.max(0, squared[nearest]);
    return nearest;
  }
}
