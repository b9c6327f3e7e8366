/**
 * Finds the leaves of a few rows, which share too few nodes to go down a tree together. Every row takes
 * a step in every tree before any takes the next, so the processor waits for all their nodes at once.
 */
import { BITSET, LEAF, listHolds, RANGE } from './find-leaves';

const WORDS_PER_WALK = 4;

/** What the loops that read ahead have read, so that they are kept. */
export let readAhead = 0;

function step(tree: usize, node: usize, code: i32): usize {
  const type = load<i32>(node) & 3;
  const size = load<i32>(node + 8);
  let goesLeft: i32;
  let words: i32;
  if (type === RANGE) {
    goesLeft = i32(code >= size) & i32(code <= load<i32>(node + 12));
    words = 1;
  } else if (type === BITSET) {
    goesLeft = (load<i32>(node + 12 + 4 * min(code >> 5, size)) >> code) & i32(code >> 5 < size);
    words = size;
  } else {
    goesLeft = listHolds(changetype<StaticArray<u16>>(node + 12), size, code);
    words = (size + 1) >> 1;
  }
  return select<usize>(node + 12 + 4 * words, tree + 4 * load<i32>(node + 4), goesLeft);
}

/**
 * Writes the address of each row's leaf, with the trees `leavesPerTree` apart. `walks` is room for four
 * words for each row and tree: the node, the tree, the row's codes, and the place of its leaf.
 */
export function walkTrees(
  trees: StaticArray<usize>,
  treeCount: i32,
  codes: usize,
  stride: i32,
  rows: i32,
  leaves: StaticArray<usize>,
  leavesPerTree: i32,
  walks: StaticArray<usize>,
): void {
  let end = 0;
  for (let tree = 0; tree < treeCount; tree++) {
    for (let row = 0; row < rows; row++, end += WORDS_PER_WALK) {
      walks[end] = walks[end + 1] = trees[tree];
      walks[end + 2] = codes + 2 * row * stride;
      walks[end + 3] = tree * leavesPerTree + row;
    }
  }

  while (end > 0) {
    let read = 0;
    for (let walk = 0; walk < end; walk += WORDS_PER_WALK)
      read |= load<i32>(walks[walk]) | load<i32>(walks[walk] + 60);
    readAhead |= read;

    let kept = 0;
    for (let walk = 0; walk < end; walk += WORDS_PER_WALK) {
      const node = walks[walk];
      const header = load<i32>(node);
      if ((header & 3) === LEAF) {
        leaves[i32(walks[walk + 3])] = node;
        continue;
      }
      walks[kept] = step(walks[walk + 1], node, load<u16>(walks[walk + 2] + 2 * (header >>> 2)));
      for (let word = 1; word < WORDS_PER_WALK; word++) walks[kept + word] = walks[walk + word];
      kept += WORDS_PER_WALK;
    }
    end = kept;
  }
}
