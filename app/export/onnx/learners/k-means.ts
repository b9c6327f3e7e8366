import { range } from '../../../common/arrays.ts';
import { precisionOf, readClusters } from '../../../learn/k-means/clusters.ts';
import { axisOf, Distances } from '../../../learn/k-means/distances.ts';
import { LEAST_PROBABILITY, LEAST_SPREAD } from '../../../learn/k-means/tuning.ts';
import { joinArrays } from '../file-size.ts';
import { constant, type Tensor } from '../graph/tensor.ts';
import { behindBest, type LearnerGraph, normalised, scoreInBlocks } from './scoring.ts';

export const kMeansGraph: LearnerGraph = (codes, classifier, features, k) => {
  const clusters = readClusters(classifier);
  const { values, apart } = new Distances(clusters, features);
  const sharpness = features.length / (2 * Math.max(clusters.spread, LEAST_SPREAD));

  /** What a feature adds to the squared distances, rows by clusters. */
  function shareOf(code: Tensor, feature: number): Tensor {
    const centres = clusters.centres[feature];
    const byCode = values[feature];
    if (byCode) {
      const gap = constant('double', byCode).at(code).reshaped(-1, 1).minus(constant('double', centres));
      return gap.times(gap).times(precisionOf(clusters.moments[feature]));
    }
    // A level that came after the centres last moved is 0 in all of them.
    const axes = centres.length / k;
    const table = constant('double', joinArrays(Float64Array, [centres, new Float64Array(k)]).joined, [
      axes + 1,
      k,
    ]);
    const axis = constant(
      'int32',
      range(features[feature].codes).map((own) => Math.min(axisOf(own), axes)),
    );
    return table.along(0, axis.at(code)).times(-2);
  }

  return scoreInBlocks(codes, k * features.length, k, (block) => {
    const shares = features.map((_, feature) => shareOf(block.along(1, feature), feature));
    const squared = constant('double', apart).apply('Sum', shares);
    return normalised(
      behindBest(squared.apply('Neg')).times(sharpness).apply('Exp').atLeast(LEAST_PROBABILITY),
    );
  });
};
