import type { FeatureShape } from '../../recipe/recipe.ts';
import type { Scorer } from '../learner.ts';
import type { Clusters } from './clusters.ts';
import { Distances } from './distances.ts';
import { BATCH_ROWS, LEAST_PROBABILITY, LEAST_SPREAD } from './tuning.ts';

/** A row goes to the nearest centre. Its probabilities take the clusters for round bells of one width. */
export function clusterScorer(clusters: Clusters, features: FeatureShape[]): Scorer {
  const distances = new Distances(clusters, features);
  const { squared } = distances;
  const k = squared.length;
  const probabilities = new Float64Array(k);
  const sharpness = features.length / (2 * Math.max(clusters.spread, LEAST_SPREAD));
  return {
    score(codes, rows, visit, checkpoint) {
      for (let row = 0; row < rows; row++) {
        if (row % BATCH_ROWS === 0) checkpoint?.();
        const nearest = distances.nearest(codes, row);
        let total = 0;
        for (let cluster = 0; cluster < k; cluster++) {
          const further = squared[cluster] > squared[nearest] ? squared[cluster] - squared[nearest] : 0;
          total += probabilities[cluster] = Math.max(LEAST_PROBABILITY, Math.exp(-sharpness * further));
        }
        for (let cluster = 0; cluster < k; cluster++) probabilities[cluster] /= total;
        visit(row, nearest, probabilities);
      }
    },
  };
}
