import type { Random } from '../../common/random.ts';

/**
 * Draws the features that a node tries. Each draw is the better of two at random, by how they have done
 * in this tree so far, so less time goes to useless columns and every column keeps a chance.
 */
export class FeaturePicker {
  /** Those drawn for this node come first. */
  private readonly features: Int32Array;
  private readonly gains: Float64Array;
  private drawn = 0;
  /** A weighted mean of the feature's gain over the best gain, at the nodes that tried it. */
  private readonly merits: Float64Array;
  private readonly weights: Float64Array;

  constructor(features: number) {
    this.features = new Int32Array(features).map((_, feature) => feature);
    this.gains = new Float64Array(features);
    this.merits = new Float64Array(features).fill(1);
    this.weights = new Float64Array(features).fill(1);
  }

  draw(random: Random): number {
    const { features, merits, drawn } = this;
    let pick = drawn + random.below(features.length - drawn);
    const other = drawn + random.below(features.length - drawn);
    if (merits[features[other]] > merits[features[pick]]) pick = other;
    const feature = features[pick];
    features[pick] = features[drawn];
    features[this.drawn++] = feature;
    return feature;
  }

  /** Notes the gain of the feature that was drawn last. */
  record(gain: number): void {
    this.gains[this.drawn - 1] = gain;
  }

  finishNode(bestGain: number, rows: number): void {
    const { features, merits, weights } = this;
    const weight = Math.sqrt(rows);
    for (let index = 0; index < this.drawn && bestGain > 0; index++) {
      const feature = features[index];
      weights[feature] += weight;
      merits[feature] += ((this.gains[index] / bestGain - merits[feature]) * weight) / weights[feature];
    }
    this.drawn = 0;
  }
}
