import { FULL_WEIGHT, type Tree, TYPE_BITS } from './tree.ts';

/** For a tree that has no say on a row. */
export const NO_LEAF = -1;

/** The votes of a forest's leaves on one row. Its cost does not grow with the number of classes. */
export class Ballot {
  /** By class. */
  readonly votes: Int32Array;
  /** The first `votedCount` are the classes that have votes. */
  readonly voted: Int32Array;
  votedCount = 0;
  private readonly trees: Tree[];
  private readonly entryCounts: Int32Array;

  constructor(trees: Tree[], classes: number) {
    this.trees = trees;
    this.votes = new Int32Array(classes);
    this.voted = new Int32Array(classes + 1);
    this.entryCounts = new Int32Array(trees.length);
  }

  /** Replaces the votes with those of one leaf of each tree. */
  collect(leaves: Int32Array): void {
    const { trees, votes, voted, entryCounts } = this;
    for (let index = 0; index < this.votedCount; index++) votes[voted[index]] = 0;
    // In a loop of its own, so that the processor waits for the memory of all the leaves at once.
    for (let index = 0; index < trees.length; index++) {
      entryCounts[index] = leaves[index] === NO_LEAF ? 0 : trees[index][leaves[index]] >>> TYPE_BITS;
    }
    let votedCount = 0;
    for (let index = 0; index < trees.length; index++) {
      const tree = trees[index];
      const last = leaves[index] + entryCounts[index];
      for (let entry = leaves[index] + 1; entry <= last; entry++) {
        const label = tree[entry] >>> 16;
        voted[votedCount] = label;
        votedCount += Number(votes[label] === 0);
        votes[label] += tree[entry] & FULL_WEIGHT;
      }
    }
    this.votedCount = votedCount;
  }
}
