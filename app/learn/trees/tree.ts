/**
 * A tree is one array of words. Each node is a header, then its contents:
 *
 *   LEAF    header: entries     then for each entry, class << 16 | weight; 65,535 is all the leaf's rows
 *   RANGE   header: feature     then right child, lowest code, highest code
 *   BITSET  header: feature     then right child, word count, and a bit for each code
 *   LIST    header: feature     then right child, code count, and ascending codes, two to a word
 *
 * The low two bits of a header are the node's type. Codes in the range or set go left, and the left
 * child comes straight after its parent. A boosted tree's leaf has one entry, which is a 32-bit float.
 */
export type Tree = Int32Array;

export const LEAF = 0;
export const RANGE = 1;
export const BITSET = 2;
export const LIST = 3;

export const TYPE_BITS = 2;
const TYPE_MASK = 3;
export const RIGHT_CHILD = 1;
export const SET_SIZE = 2;
export const SET_START = 3;
export const FULL_WEIGHT = 0xffff;

export function isLeaf(tree: Tree, node: number): boolean {
  return (tree[node] & TYPE_MASK) === LEAF;
}

/** Where the node after this one starts. After a split, that is its left child. */
export function nextNode(tree: Tree, node: number): number {
  const type = tree[node] & TYPE_MASK;
  if (type === LEAF) return node + 1 + (tree[node] >>> TYPE_BITS);
  if (type === RANGE) return node + 4;
  const size = tree[node + SET_SIZE];
  return node + SET_START + (type === BITSET ? size : (size + 1) >> 1);
}

function listedCode(tree: Tree, node: number, index: number): number {
  return (tree[node + SET_START + (index >> 1)] >>> ((index & 1) << 4)) & 0xffff;
}

export function goesLeft(tree: Tree, node: number, code: number): boolean {
  const type = tree[node] & TYPE_MASK;
  if (type === RANGE) return code >= tree[node + 2] && code <= tree[node + 3];
  const size = tree[node + SET_SIZE];
  if (type === BITSET)
    return code >> 5 < size && ((tree[node + SET_START + (code >> 5)] >> (code & 31)) & 1) === 1;
  let found = 0;
  for (let left = size; left > 1; left -= left >> 1) {
    found += Number(listedCode(tree, node, found + (left >> 1)) <= code) * (left >> 1);
  }
  return listedCode(tree, node, found) === code;
}

/** The plain way down a tree, for the row whose features start at `offset`. */
export function findLeaf(tree: Tree, codes: Uint16Array, offset: number): number {
  let node = 0;
  while ((tree[node] & TYPE_MASK) !== LEAF) {
    const code = codes[offset + (tree[node] >>> TYPE_BITS)];
    node = goesLeft(tree, node, code) ? nextNode(tree, node) : tree[node + RIGHT_CHILD];
  }
  return node;
}

/** Adds a leaf's weights to the votes by class, and to `voted` each class that had none. */
export function addVotes(tree: Tree, leaf: number, votes: Int32Array, voted: number[]): void {
  for (let entry = leaf + 1; entry < nextNode(tree, leaf); entry++) {
    const label = tree[entry] >>> 16;
    if (votes[label] === 0) voted.push(label);
    votes[label] += tree[entry] & FULL_WEIGHT;
  }
}

/** Whether every way down ends in a leaf, and reads only features and classes that exist. */
export function isSoundTree(tree: Tree, features: number, classes: number): boolean {
  return endsInSoundLeaves(tree, features, (first, end) => {
    for (let entry = first; entry < end; entry++) {
      if (tree[entry] >>> 16 >= classes || (tree[entry] & FULL_WEIGHT) === 0) return false;
    }
    return true;
  });
}

/** The same for any kind of leaf. `isSoundLeaf` is told where a leaf's entries start and end. */
export function endsInSoundLeaves(
  tree: Tree,
  features: number,
  isSoundLeaf: (first: number, end: number) => boolean,
): boolean {
  const rightChildren: number[] = [];
  for (let node = 0; node < tree.length;) {
    const next = nextNode(tree, node);
    if (!(next > node + 1 && next <= tree.length)) return false;
    if ((tree[node] & TYPE_MASK) === LEAF) {
      if (!isSoundLeaf(node + 1, next)) return false;
      if (rightChildren.length === 0) return next === tree.length;
      if (rightChildren.pop() !== next) return false;
    } else {
      if (tree[node] >>> TYPE_BITS >= features || next <= node + SET_START) return false;
      rightChildren.push(tree[node + RIGHT_CHILD]);
    }
    node = next;
  }
  return false;
}
