import { rowStride } from '../../recipe/recipe.ts';
import type { PredictionVisitor, Scorer } from '../learner.ts';
import { addVotes, findLeaf, type Tree } from '../trees/tree.ts';
import { type ForestSettings, VoteCounter } from './probabilities.ts';

/** Walks each row down each tree. It is the reference for the fast scorer. */
export class PlainScorer implements Scorer {
  private readonly trees: Tree[];
  private readonly stride: number;
  private readonly counter: VoteCounter;

  constructor(trees: Tree[], settings: ForestSettings, features: number) {
    this.trees = trees;
    this.stride = rowStride(features);
    this.counter = new VoteCounter(settings);
  }

  score(codes: Uint16Array, rows: number, visit: PredictionVisitor): void {
    const { counter } = this;
    const votes = new Int32Array(counter.probabilities.length);
    for (let row = 0; row < rows; row++) {
      const voted: number[] = [];
      for (const tree of this.trees) addVotes(tree, findLeaf(tree, codes, row * this.stride), votes, voted);
      visit(row, counter.count(votes, voted, voted.length), counter.probabilities);
    }
  }
}
