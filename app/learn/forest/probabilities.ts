/**
 * From a forest's votes to probabilities. The votes are raised to a power, which mends a forest that is
 * too timid or too sure, weighted by class, and normalised. A little of the weighted class prior is
 * then mixed in, so that no class is ever impossible.
 */
import { positionOfLargest, sum } from '../../common/arrays.ts';
import { Ballot } from './ballot.ts';
import type { Tree } from './tree.ts';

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
  private readonly weights: Float64Array;
  /** The probabilities of classes without a vote. */
  private readonly floors: Float64Array;
  private readonly likeliestWithoutVotes: number;
  private readonly ballot: Ballot;

  constructor(trees: Tree[], { power, priorShare, priors, classWeights }: ForestSettings) {
    const weightedPriors = priors.map((prior, index) => prior * classWeights[index]);
    const total = sum(weightedPriors);
    this.power = power;
    this.voteShare = 1 - priorShare;
    this.weights = Float64Array.from(classWeights);
    this.floors = Float64Array.from(weightedPriors, (prior) => (priorShare * prior) / total);
    this.likeliestWithoutVotes = positionOfLargest(this.floors);
    this.probabilities = this.floors.slice();
    this.ballot = new Ballot(trees, priors.length);
  }

  /** Fills `probabilities` from a row's leaf in each tree, and returns the likeliest class. */
  count(leaves: Int32Array): number {
    const { probabilities, floors, weights, power, ballot } = this;
    const { votes, voted } = ballot;
    for (let index = 0; index < ballot.votedCount; index++)
      probabilities[voted[index]] = floors[voted[index]];
    ballot.collect(leaves);
    const { votedCount } = ballot;

    let total = 0;
    for (let index = 0; index < votedCount; index++) {
      const label = voted[index];
      probabilities[label] = weights[label] * Math.exp(power * Math.log(votes[label]));
      total += probabilities[label];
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
