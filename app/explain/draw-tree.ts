import { range, sum } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { counted } from '../common/wording.ts';
import {
  addVotes,
  goesLeft,
  isLeaf,
  nextNode,
  RIGHT_CHILD,
  type Tree,
  TYPE_BITS,
} from '../learn/trees/tree.ts';
import type { Model } from '../model/model.ts';
import { MISSING_CODE } from '../recipe/recipe.ts';
import { splitWords } from './split-words.ts';
import { DRAWN_LEVELS, NAMED_IN_A_NODE } from './thresholds.ts';
import type { Chance, TreeDrawing, TreeNode } from './types.ts';

/** The learners whose arrays are trees with classes in their leaves. */
const TREE_LEARNERS = ['forest', 'tree', 'cart'];

interface Place {
  node: number;
  /** The answers that lead here. */
  path: boolean[];
  /** For each category that was split above, the codes that can get here. */
  reaching: ReadonlyMap<number, number[]>;
}

interface Fork {
  words: { subject: string; test: string };
  child: (answer: boolean) => Place;
}

export function drawableTrees({ classifier }: Model): Tree[] {
  return TREE_LEARNERS.includes(classifier.learner) ? classifier.arrays : [];
}

function countLeaves(tree: Tree, top: number): number {
  let leaves = 0;
  for (let node = top, splits = 0; leaves <= splits; node = nextNode(tree, node)) {
    if (isLeaf(tree, node)) leaves++;
    else splits++;
  }
  return leaves;
}

function leafChances(tree: Tree, leaf: number, labels: string[]): Chance[] {
  const votes = new Int32Array(labels.length);
  const voted: number[] = [];
  addVotes(tree, leaf, votes, voted);
  const total = sum(votes);
  return voted
    .sort((left, right) => votes[right] - votes[left])
    .slice(0, NAMED_IN_A_NODE)
    .map((label) => ({ label: labels[label], probability: votes[label] / total }));
}

/** A few levels of one tree, from the node that the answers in `path` lead to. */
export function drawTree(model: Model, position: number, path: boolean[]): TreeDrawing {
  const trees = drawableTrees(model);
  const tree = trees.at(position);
  if (!tree) throw new UserError(`This model has ${counted(trees.length, 'tree')} that can be drawn.`);
  const features = model.recipe.columns.flatMap((column) =>
    column.features.map((feature) => ({ column, feature })),
  );

  const split = ({ node, path, reaching }: Place): Fork => {
    const index = tree[node] >>> TYPE_BITS;
    const { column, feature } = features[index];
    const counts = model.profile.featureCounts[index];
    const known = range(counts.length).filter((code) => code !== MISSING_CODE || counts[code] > 0);
    const codes = reaching.get(index) ?? known.sort((a, b) => counts[b] - counts[a]);
    const left = codes.filter((code) => goesLeft(tree, node, code));
    const right = codes.filter((code) => !goesLeft(tree, node, code));
    const { leftIsYes, ...words } = splitWords(column, feature, left, right);
    const child = (answer: boolean): Place => ({
      node: answer === leftIsYes ? nextNode(tree, node) : tree[node + RIGHT_CHILD],
      path: [...path, answer],
      reaching:
        feature.type === 'number'
          ? reaching
          : new Map(reaching).set(index, answer === leftIsYes ? left : right),
    });
    return { words, child };
  };

  const draw = (place: Place, levels: number): TreeNode => {
    if (isLeaf(tree, place.node))
      return { type: 'leaf', chances: leafChances(tree, place.node, model.labels) };
    if (levels === 0) return { type: 'more', leaves: countLeaves(tree, place.node), path: place.path };
    const { words, child } = split(place);
    return {
      type: 'split',
      ...words,
      yes: draw(child(true), levels - 1),
      no: draw(child(false), levels - 1),
    };
  };

  let top: Place = { node: 0, path: [], reaching: new Map() };
  const trail = path.map((answer) => {
    if (isLeaf(tree, top.node)) throw new UserError('That path goes past a leaf of the tree.');
    const { words, child } = split(top);
    top = child(answer);
    return { ...words, answer };
  });
  return { trail, top: draw(top, DRAWN_LEVELS) };
}
