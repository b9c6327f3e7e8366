import { sharedCopy, withRoomFor } from '../../common/arrays.ts';
import {
  BITSET,
  FULL_WEIGHT,
  LEAF,
  LIST,
  RANGE,
  RIGHT_CHILD,
  SET_SIZE,
  SET_START,
  type Tree,
  TYPE_BITS,
} from './tree.ts';

/** A bitset is quicker to test than a list, so it may take this many more words. */
const BITSET_SLACK_WORDS = 2;

/** In a leaf of more classes than this, those far rarer than its largest are dropped: they only slow scoring. */
const CLASSES_ALWAYS_KEPT = 3;
const STRAY_CLASS_SHARE = 0.01;

/** Writes the nodes of a tree, parents first and left before right. */
export class TreeWriter {
  private words: Int32Array = new Int32Array(1024);
  private length = 0;

  /** Returns the place of the next node, and links it to its parent if it is a right child. */
  startNode(rightChildOf: number): number {
    if (rightChildOf >= 0) this.words[rightChildOf + RIGHT_CHILD] = this.length;
    return this.length;
  }

  leaf(classes: Int32Array, classCount: number, rowsByClass: Int32Array, rows: number): void {
    const node = this.append(1);
    let most = 0;
    for (let index = 0; index < classCount; index++) most = Math.max(most, rowsByClass[classes[index]]);
    const leastRows = classCount > CLASSES_ALWAYS_KEPT ? most * STRAY_CLASS_SHARE : 0;
    for (let index = 0; index < classCount; index++) {
      const classRows = rowsByClass[classes[index]];
      if (classRows < leastRows) continue;
      const entry = this.append(1);
      this.words[entry] = (classes[index] << 16) | Math.max(1, Math.round((classRows * FULL_WEIGHT) / rows));
    }
    this.words[node] = ((this.length - node - 1) << TYPE_BITS) | LEAF;
  }

  /** A leaf of a boosted tree. */
  value(value: number): void {
    const node = this.append(2);
    this.words[node] = (1 << TYPE_BITS) | LEAF;
    this.words[node + 1] = new Int32Array(Float32Array.of(value).buffer)[0];
  }

  range(feature: number, lowest: number, highest: number): void {
    const node = this.append(4);
    this.words[node] = (feature << TYPE_BITS) | RANGE;
    this.words[node + 2] = lowest;
    this.words[node + 3] = highest;
  }

  /** The first `count` of `codes` go left. They may be reordered. */
  set(feature: number, codes: Uint16Array, count: number): void {
    let highest = 0;
    for (let index = 0; index < count; index++) highest = Math.max(highest, codes[index]);
    const bitsetWords = (highest >> 5) + 1;
    const listWords = (count + 1) >> 1;
    const asBitset = bitsetWords <= listWords + BITSET_SLACK_WORDS;
    const node = this.append(SET_START + (asBitset ? bitsetWords : listWords));
    const { words } = this;
    words[node] = (feature << TYPE_BITS) | (asBitset ? BITSET : LIST);
    words[node + SET_SIZE] = asBitset ? bitsetWords : count;
    if (!asBitset && count > 1) codes.subarray(0, count).sort();
    for (let index = 0; index < count; index++) {
      const code = codes[index];
      if (asBitset) words[node + SET_START + (code >> 5)] |= 1 << (code & 31);
      else words[node + SET_START + (index >> 1)] |= code << ((index & 1) << 4);
    }
  }

  /** Returns a copy of the tree, in shared memory unless told otherwise, and starts a new one. */
  finish(copy: (words: Tree) => Tree = sharedCopy): Tree {
    const tree = copy(this.words.subarray(0, this.length));
    this.words.fill(0, 0, this.length);
    this.length = 0;
    return tree;
  }

  private append(words: number): number {
    const node = this.length;
    this.length += words;
    this.words = withRoomFor(this.words, this.length);
    return node;
  }
}
