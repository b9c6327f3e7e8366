import { sum } from '../../common/arrays.ts';
import { addVotes } from '../trees/tree.ts';
import { type GrownTree, IN_BAG } from './grow-job.ts';
import type { Calibration } from './probabilities.ts';

/** With too few out-of-bag rows, as for a single tree, the votes stand nearly as they are. */
export const UNCALIBRATED: Calibration = { power: 1, priorShare: 0.01 };
const LEAST_ROWS = 100;

const POWERS = { least: 0.4, most: 4 };
const PRIOR_SHARES = { least: 1e-5, most: 0.9 };
const SEARCH_STEPS = 9;

/** What the trees that never saw a row make of it. */
interface OutOfBagRow {
  trees: number;
  /** The logarithms of the votes that are not zero. */
  logVotes: number[];
  actualLogVote: number;
  actualPrior: number;
}

/** Fits the calibration for the lowest log loss on out-of-bag rows. `classes` are those of the check rows. */
export function calibrate(trees: GrownTree[], classes: Uint16Array, priors: number[]): Calibration {
  const rows = outOfBagRows(trees, classes, priors);
  if (rows.length < LEAST_ROWS) return UNCALIBRATED;

  function fitPriorShare(power: number): Minimum {
    const shares = rows.map(({ logVotes, actualLogVote }) => {
      let total = 0;
      for (const logVote of logVotes) total += Math.exp(power * logVote);
      return Math.exp(power * actualLogVote) / total;
    });
    return minimise(PRIOR_SHARES, (priorShare) => {
      // As if one more row had got no vote for its class, so that a spotless check leaves some doubt.
      let loss = -Math.log(priorShare);
      for (let row = 0; row < rows.length; row++) {
        loss -= Math.log((1 - priorShare) * shares[row] + priorShare * rows[row].actualPrior);
      }
      return loss;
    });
  }

  const power = minimise(POWERS, (candidate) => fitPriorShare(candidate).loss).at;
  const votingShare = sum(rows.map((row) => row.trees)) / (rows.length * trees.length);
  return { power, priorShare: forAllTrees(fitPriorShare(power).at, votingShare) };
}

/**
 * The prior makes up for the noise of few votes, which falls in step with their number. Only some trees
 * vote on an out-of-bag row, so the share that suits those would leave the whole forest too modest.
 */
function forAllTrees(priorShare: number, votingShare: number): number {
  const odds = (votingShare * priorShare) / (1 - priorShare);
  return odds / (1 + odds);
}

function outOfBagRows(trees: GrownTree[], classes: Uint16Array, priors: number[]): OutOfBagRow[] {
  const rows: OutOfBagRow[] = [];
  const votes = new Int32Array(priors.length);
  classes.forEach((actual, check) => {
    const voted: number[] = [];
    const voters = trees.filter(({ checkLeaves }) => checkLeaves[check] !== IN_BAG);
    for (const { tree, checkLeaves } of voters) addVotes(tree, checkLeaves[check], votes, voted);
    if (voted.length === 0) return;
    const logVotes = voted.map((label) => Math.log(votes[label]));
    rows.push({
      trees: voters.length,
      logVotes,
      actualLogVote: Math.log(votes[actual]),
      actualPrior: priors[actual],
    });
    for (const label of voted) votes[label] = 0;
  });
  return rows;
}

interface Minimum {
  at: number;
  loss: number;
}

/** A golden-section search on a logarithmic scale. */
function minimise(bounds: { least: number; most: number }, lossAt: (value: number) => number): Minimum {
  const between = (from: number, to: number): Minimum => {
    const at = from * (to / from) ** ((Math.sqrt(5) - 1) / 2);
    return { at, loss: lossAt(at) };
  };
  let [near, far] = [bounds.most, bounds.least];
  let best = between(far, near);
  for (let step = 0; step < SEARCH_STEPS; step++) {
    // `best` always lies at the golden point from `far`, and the probe mirrors it.
    const probe = between(near, far);
    if (probe.loss < best.loss) [near, far, best] = [far, best.at, probe];
    else [near, far] = [probe.at, near];
  }
  return best;
}
