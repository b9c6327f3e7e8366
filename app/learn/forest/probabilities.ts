/**
 * From a forest's votes to probabilities. The votes are raised to a power, which mends a forest that is
 * too timid or too sure, weighted by class, and normalised. A little of the weighted class prior is
 * then mixed in, so that no class is ever impossible.
 */
import { positionOfLargest, sum } from '../../common/arrays.ts';
import { PowerTable } from './power-table.ts';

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
  private readonly power: PowerTable;
  private readonly voteShare: number;
  private readonly weights: Float64Array;
  /** The probabilities of classes without a vote. */
  private readonly floors: Float64Array;
  private readonly likeliestWithoutVotes: number;
  /** The classes that had votes last. Only their probabilities are above the floor. */
  private readonly raised: Int32Array;
  private raisedCount = 0;

  constructor({ power, priorShare, priors, classWeights }: ForestSettings) {
    const weightedPriors = priors.map((prior, index) => prior * classWeights[index]);
    const total = sum(weightedPriors);
    this.power = new PowerTable(power);
    this.voteShare = 1 - priorShare;
    this.weights = Float64Array.from(classWeights);
    this.floors = Float64Array.from(weightedPriors, (prior) => (priorShare * prior) / total);
    this.likeliestWithoutVotes = positionOfLargest(this.floors);
    this.probabilities = this.floors.slice();
    this.raised = new Int32Array(priors.length);
  }

  /**
   * Fills `probabilities` from votes by class, sets those to zero, and returns the likeliest class. The
   * first `votedCount` of `voted` are the classes that have votes; the others cost no time.
   */
  count(votes: Int32Array, voted: ArrayLike<number>, votedCount: number): number {
    const { probabilities, floors, weights, power, raised } = this;
    for (let index = 0; index < this.raisedCount; index++)
      probabilities[raised[index]] = floors[raised[index]];
    this.raisedCount = votedCount;

    let total = 0;
    for (let index = 0; index < votedCount; index++) {
      const label = voted[index];
      probabilities[label] = weights[label] * power.raise(votes[label]);
      total += probabilities[label];
      raised[index] = label;
      votes[label] = 0;
    }

    let best = voted[0];
    for (let index = 0; index < votedCount; index++) {
      const label = voted[index];
      probabilities[label] = floors[label] + (this.voteShare * probabilities[label]) / total;
      if (probabilities[label] > probabilities[best]) best = label;
    }
    return probabilities[this.likeliestWithoutVotes] > probabilities[best]
      ? this.likeliestWithoutVotes
      : best;
  }
}
