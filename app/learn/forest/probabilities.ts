/**
 * From a forest's votes to probabilities. The votes are raised to a power and normalised, which mends
 * a forest that is too timid or too sure; then a little of the class prior is mixed in, so that no
 * class is ever impossible; then the class weights apply.
 */
export interface Calibration {
  power: number;
  priorShare: number;
}

export interface ForestSettings extends Calibration {
  /** Each class's share of the training rows. */
  priors: number[];
  classWeights: number[];
}

export class VoteCounter {
  readonly probabilities: Float64Array;
  private readonly power: number;
  private readonly voteShare: number;
  private readonly floors: Float64Array;
  private readonly weights: Float64Array;

  constructor({ power, priorShare, priors, classWeights }: ForestSettings) {
    this.probabilities = new Float64Array(priors.length);
    this.power = power;
    this.voteShare = 1 - priorShare;
    this.floors = Float64Array.from(priors, (prior) => prior * priorShare);
    this.weights = Float64Array.from(classWeights);
  }

  /** Fills `probabilities` from the votes at `offset`, sets those to zero, and returns the likeliest class. */
  count(votes: Int32Array, offset: number): number {
    const { probabilities, floors, weights, power } = this;
    const classes = probabilities.length;
    let total = 0;
    for (let index = 0; index < classes; index++) {
      const vote = votes[offset + index];
      probabilities[index] = vote === 0 ? 0 : Math.exp(power * Math.log(vote));
      total += probabilities[index];
      votes[offset + index] = 0;
    }
    const scale = this.voteShare / total;
    let weightedTotal = 0;
    let best = 0;
    for (let index = 0; index < classes; index++) {
      probabilities[index] = (probabilities[index] * scale + floors[index]) * weights[index];
      weightedTotal += probabilities[index];
      if (probabilities[index] > probabilities[best]) best = index;
    }
    for (let index = 0; index < classes; index++) probabilities[index] /= weightedTotal;
    return best;
  }
}
