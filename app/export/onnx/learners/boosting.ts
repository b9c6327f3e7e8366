import { type BoostingSettings, readBoosters } from '../../../learn/boosting/boosters.ts';
import { SUREST } from '../../../learn/boosting/plain-scorer.ts';
import type { Source } from '../../../learn/boosting/source.ts';
import type { Classifier } from '../../../learn/learner.ts';
import { LEAF, TYPE_BITS } from '../../../learn/trees/tree.ts';
import { joinArrays } from '../file-size.ts';
import { addAt, upTo } from '../graph/lists.ts';
import { constant, type Tensor } from '../graph/tensor.ts';
import { type LearnerGraph, normalised, repeatRow, scoreInBlocks } from './scoring.ts';
import { findLeaves, joinTrees } from './walk-trees.ts';

/** It adds nothing, and keeps the list of trees from being empty. */
const IDLE_TREE = Int32Array.of((1 << TYPE_BITS) | LEAF, 0);

/** The twin of `keyOf`: rows by inputs, as one list. */
function keysOf(block: Tensor, inputs: Source[]): Tensor {
  const each = (field: keyof Source): Tensor =>
    constant(
      'int64',
      inputs.map((source) => source[field]),
    );
  const codes = block.as('int64');
  const keys = codes.along(1, each('feature')).plus(codes.along(1, each('partner')).times(each('step')));
  return keys.bits(each('mask')).as('int32').reshaped(-1);
}

/** The tables of bins one after another, each once, and where they start, by booster and then by input. */
function joinTables({ settings, arrays }: Classifier<BoostingSettings>): { bins: Tensor; starts: Tensor } {
  const wanted = settings.boosters.flatMap(({ tables }) => tables);
  const distinct = [...new Set(wanted)];
  const asBytes = ({ buffer, byteOffset, byteLength }: Int32Array): Uint8Array =>
    new Uint8Array(buffer, byteOffset, byteLength);
  const { joined, starts } = joinArrays(
    Uint8Array,
    distinct.map((table) => asBytes(arrays[table])),
  );
  const startOf = new Map(distinct.map((table, index) => [table, starts[index]]));
  return {
    bins: constant('uint8', joined),
    starts: constant(
      'int32',
      wanted.map((table) => startOf.get(table)!),
    ),
  };
}

export const boostingGraph: LearnerGraph = (codes, stored, _, classes) => {
  const classifier = stored as Classifier<BoostingSettings>;
  const { inputs, classWeights } = classifier.settings;
  const boosters = readBoosters(classifier);
  const owners = [0, ...boosters.flatMap(({ trees }, booster) => trees.map(() => booster))];
  const owner = constant('int32', owners);
  // ONNX cannot read a word as a float, so a leaf holds the position of its value.
  const values: number[] = [];
  const trees = joinTrees([IDLE_TREE, ...boosters.flatMap((booster) => booster.trees)], (words, leaf) => {
    words[leaf + 1] = values.push(new Float32Array(words.buffer, 4 * (leaf + 1), 1)[0]) - 1;
  });
  const tables = joinTables(classifier);
  const biases = boosters.length > 0 ? boosters.map(({ bias }) => bias) : [0];

  return scoreInBlocks(codes, owners.length, classes, (block) => {
    const rows = block.length();
    const keys = keysOf(block, inputs);
    const rowOf = upTo(rows.times(owners.length)).over(owners.length);
    const boosterOf = owner.apply('Tile', [rows.as('int64').reshaped(1)]);
    const [firstKey, firstTable] = [rowOf.times(inputs.length), boosterOf.times(inputs.length)];
    const leaves = findLeaves(trees, rows, (walker, input) => {
      const table = tables.starts.at(firstTable.at(walker).plus(input));
      return tables.bins.at(table.plus(keys.at(firstKey.at(walker).plus(input)))).as('int32');
    });
    const amounts = constant('float', values)
      .at(trees.words.at(leaves.plus(1)))
      .as('double');
    const totals = addAt(repeatRow(biases, rows), rowOf.times(biases.length).plus(boosterOf), amounts);
    // Of two classes, the first has the opposite of the second's log odds.
    const logOdds = totals
      .reshaped(-1, biases.length)
      .times(constant('double', classes === 2 ? [-1, 1] : [1]));
    const odds = logOdds.atLeast(-SUREST).atMost(SUREST).apply('Neg').apply('Exp');
    return normalised(constant('double', classWeights).over(odds.plus(1)));
  });
};
