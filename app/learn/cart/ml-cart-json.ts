/** A `cart` model as the JSON that ml-cart's `DecisionTreeClassifier.load` takes. */
import { UserError } from '../../common/errors.ts';
import { featureShapes, MISSING_CODE, type Part, type Recipe } from '../../recipe/recipe.ts';
import { type ForestSettings, VoteCounter } from '../forest/probabilities.ts';
import type { Classifier } from '../learner.ts';
import { addVotes, LEAF, nextNode, RANGE, RIGHT_CHILD, TYPE_BITS } from '../trees/tree.ts';
import { inputFeatures } from './inputs.ts';

type JsonNode =
  { distribution: number[][] } | { splitColumn: number; splitValue: number; left: JsonNode; right: JsonNode };

/** A number is given in its own units, and as `-Infinity` if it is missing. A category is given as its code. */
export type CartInput = { column: string; part: Part } | { column: string; levels: string[] };

export interface MlCartJson {
  name: 'DTClassifier';
  options: { kind: 'classifier'; gainFunction: 'gini'; splitFunction: 'mean' };
  root: JsonNode;
  /** What each place in a row holds. ml-cart passes over this and `labels`. */
  inputs: CartInput[];
  /** By the class number that ml-cart predicts. */
  labels: string[];
}

export function toMlCartJson(model: {
  recipe: Recipe;
  labels: string[];
  classifier: Classifier;
}): MlCartJson {
  const { recipe, labels } = model;
  const { learner, settings, arrays } = model.classifier as Classifier<ForestSettings>;
  if (learner !== 'cart')
    throw new UserError(`Only a cart model can be given as ml-cart's JSON, and this one is ${learner}.`);
  const [tree] = arrays;
  const shapes = featureShapes(recipe);
  const inputs = inputFeatures(shapes);
  const counter = new VoteCounter(settings);

  function toNode(node: number): JsonNode {
    const feature = tree[node] >>> TYPE_BITS;
    const type = tree[node] - (feature << TYPE_BITS);
    if (type === LEAF) {
      const votes = new Int32Array(labels.length);
      const voted: number[] = [];
      addVotes(tree, node, votes, voted);
      counter.count(votes, voted, voted.length);
      return { distribution: [Array.from(counter.probabilities)] };
    }
    const [lowest, highest] = tree.subarray(node + 2, node + 4);
    if (type !== RANGE || lowest !== MISSING_CODE || !inputs.includes(feature))
      throw new UserError('This model has a split that ml-cart cannot have made.');
    const { type: kind, cuts } = shapes[feature];
    return {
      splitColumn: inputs.indexOf(feature),
      splitValue: kind === 'category' ? highest + 0.5 : boundAbove(highest, cuts),
      left: toNode(nextNode(tree, node)),
      right: toNode(tree[node + RIGHT_CHILD]),
    };
  }

  const described = recipe.columns.flatMap(({ name: column, features }) =>
    features.map((feature) =>
      feature.type === 'number' ? { column, part: feature.part } : { column, levels: feature.levels },
    ),
  );
  return {
    name: 'DTClassifier',
    options: { kind: 'classifier', gainFunction: 'gini', splitFunction: 'mean' },
    root: toNode(0),
    inputs: inputs.map((feature) => described[feature]),
    labels,
  };
}

/** The least value with a higher code. A value on a cut has the lower code, and ml-cart tests with `<`. */
function boundAbove(code: number, cuts: number[]): number {
  if (code === MISSING_CODE) return -Number.MAX_VALUE;
  const cut = cuts[code - 1];
  if (cut === 0) return Number.MIN_VALUE;
  const double = Float64Array.of(cut);
  new BigInt64Array(double.buffer)[0] += cut > 0 ? 1n : -1n;
  return double[0];
}
