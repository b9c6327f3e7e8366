import { sharedArray, sum } from '../../common/arrays.ts';
import type { FeatureShape } from '../../recipe/recipe.ts';
import type { Classifier } from '../learner.ts';
import { endsInSoundLeaves, type Tree } from '../trees/tree.ts';
import {
  asValues,
  type Booster,
  boosterCount,
  type BoostingSettings,
  splitTrees,
  type StoredBooster,
} from './boosters.ts';
import { keyCount, type Source } from './source.ts';
import { PAIRS } from './tuning.ts';

/** A category's levels, their rates and their sizes. A pair has the last two. */
const MOST_INPUTS_PER_FEATURE = 3;

function packTable(table: Uint8Array): Int32Array {
  const words = sharedArray(Int32Array, Math.ceil(table.length / 4));
  new Uint8Array(words.buffer).set(table);
  return words;
}

function joinTrees(trees: Tree[]): Int32Array {
  const words = sharedArray(Int32Array, sum(trees.map(({ length }) => 1 + length)));
  let end = 0;
  for (const tree of trees) {
    words[end] = tree.length;
    words.set(tree, end + 1);
    end += 1 + tree.length;
  }
  return words;
}

/** A table that several boosters share is stored once. */
export function storeBoosters(
  boosters: Booster[],
  inputs: Source[],
  classWeights: number[],
): Classifier<BoostingSettings> {
  const arrays: Int32Array[] = [];
  const positions = new Map<Uint8Array, number>();
  function positionOf(table: Uint8Array): number {
    if (!positions.has(table)) positions.set(table, arrays.push(packTable(table)) - 1);
    return positions.get(table)!;
  }
  const stored = boosters.map(({ bias, tables, trees }) => ({
    bias,
    tables: tables.map(positionOf),
    trees: arrays.push(joinTrees(trees)) - 1,
  }));
  return { learner: 'boosting', settings: { inputs, boosters: stored, classWeights }, arrays };
}

function isListOf<Item>(
  list: Item[] | undefined,
  isSound: (item: Item, index: number) => boolean,
): list is Item[] {
  return Array.isArray(list) && list.every(isSound);
}

function isSoundTree(tree: Tree, inputs: number): boolean {
  const values = asValues(tree);
  return endsInSoundLeaves(tree, inputs, (first, end) => end === first + 1 && Number.isFinite(values[first]));
}

export function areSoundBoosters(
  { settings, arrays }: Classifier,
  features: FeatureShape[],
  classes: number,
): boolean {
  const { inputs, boosters, classWeights } = (settings ?? {}) as Partial<BoostingSettings>;
  const isIn = (list: unknown[], position: number): boolean => Number.isInteger(position) && position in list;
  const isSoundSource = (source: Source | null): boolean =>
    source !== null &&
    isIn(features, source.feature) &&
    isIn(features, source.partner) &&
    [source.step, source.mask].every((value) => Number.isInteger(value) && value >= 0 && value < 2 ** 31);
  if (
    !isListOf(inputs, isSoundSource) ||
    inputs.length > MOST_INPUTS_PER_FEATURE * features.length + 2 * PAIRS.most
  )
    return false;

  const isSoundTable = (table: number, input: number): boolean =>
    isIn(arrays, table) && arrays[table].byteLength >= keyCount(inputs[input], features);
  const isSoundBooster = (booster: StoredBooster | null): boolean =>
    booster !== null &&
    Number.isFinite(booster.bias) &&
    booster.tables?.length === inputs.length &&
    isListOf(booster.tables, isSoundTable) &&
    isIn(arrays, booster.trees) &&
    splitTrees(arrays[booster.trees]).every((tree) => isSoundTree(tree, inputs.length));
  return (
    isListOf(boosters, isSoundBooster) &&
    boosters.length === boosterCount(classes) &&
    // Scoring copies each booster's trees, so a small file could otherwise ask for any amount of memory.
    new Set(boosters.map(({ trees }) => trees)).size === boosters.length &&
    isListOf(classWeights, (weight) => Number.isFinite(weight) && weight > 0) &&
    classWeights.length === classes
  );
}
