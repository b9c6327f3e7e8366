/**
 * The stored form. A booster gives the log odds of one class against the rest: its bias, plus a leaf of
 * each of its trees. The trees read inputs, and an input is a source's key looked up in a table of bins.
 * Each class has a booster, but that the first of two classes needs none.
 */
import type { Classifier } from '../learner.ts';
import type { Tree } from '../trees/tree.ts';
import type { Source } from './source.ts';

export interface StoredBooster {
  bias: number;
  /** For each input, the position among the classifier's arrays of its table: a byte for each key. */
  tables: number[];
  /** The position of the array that holds its trees, each after its length. */
  trees: number;
}

export interface BoostingSettings {
  inputs: Source[];
  boosters: StoredBooster[];
  classWeights: number[];
}

export interface Booster {
  bias: number;
  tables: Uint8Array[];
  trees: Tree[];
}

export function boosterCount(classes: number): number {
  return classes > 2 ? classes : classes - 1;
}

export function splitTrees(words: Int32Array): Tree[] {
  const trees: Tree[] = [];
  for (let start = 1; start <= words.length; start += (words[start - 1] >>> 0) + 1) {
    trees.push(words.subarray(start, start + words[start - 1]));
  }
  return trees;
}

/** The same words, in which a leaf's entry reads as its value. */
export function asValues(tree: Tree): Float32Array {
  return new Float32Array(tree.buffer, tree.byteOffset, tree.length);
}

export function readBoosters({ settings, arrays }: Classifier<BoostingSettings>): Booster[] {
  const asBytes = (words: Int32Array): Uint8Array =>
    new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
  return settings.boosters.map(({ bias, tables, trees }) => ({
    bias,
    tables: tables.map((table) => asBytes(arrays[table])),
    trees: splitTrees(arrays[trees]),
  }));
}
