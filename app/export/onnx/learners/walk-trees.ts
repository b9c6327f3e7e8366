/**
 * The twin of `findLeaf`, on the trees' own words, so that the file is the size of the model. ONNX's tree operators
 * would need a float for each level of a set, and a tree for each class. A walker is one row in one tree, numbered
 * row × trees + tree. In each turn, those that are not yet in a leaf take one step.
 */
import { range } from '../../../common/arrays.ts';
import {
  BITSET,
  isLeaf,
  LEAF,
  LIST,
  nextNode,
  RANGE,
  RIGHT_CHILD,
  SET_SIZE,
  SET_START,
  type Tree,
  TYPE_BITS,
} from '../../../learn/trees/tree.ts';
import { joinArrays } from '../file-size.ts';
import { amend, any, positionsOf, putAt, upTo } from '../graph/lists.ts';
import { repeatWhile } from '../graph/loops.ts';
import { constant, type Tensor } from '../graph/tensor.ts';

const TYPES = 1 << TYPE_BITS;
const LOW_HALF = 0xffff;

export interface JoinedTrees {
  words: Tensor;
  roots: number[];
}

/** One list of all the words, in which right children are counted from its start. `atLeaf` may rewrite a leaf. */
export function joinTrees(
  trees: Tree[],
  atLeaf: (words: Int32Array, leaf: number, tree: number) => void,
): JoinedTrees {
  const { joined, starts } = joinArrays(Int32Array, trees);
  starts.forEach((root, tree) => {
    for (let node = root; node < root + trees[tree].length; node = nextNode(joined, node)) {
      if (isLeaf(joined, node)) atLeaf(joined, node, tree);
      else joined[node + RIGHT_CHILD] += root;
    }
  });
  return { words: constant('int32', joined), roots: starts };
}

/** What a node's first word holds above its type: a feature, or a leaf's number of entries. */
export function headerNumber(header: Tensor): Tensor {
  return header.over(TYPES);
}

export function halves(word: Tensor): { low: Tensor; high: Tensor } {
  return { low: word.bits(LOW_HALF), high: word.as('uint32').shiftedRight(16).as('int32') };
}

/** Searches for the last word whose low half is not above the code. */
function isListed(words: Tensor, start: Tensor, count: Tensor, code: Tensor): Tensor {
  const [found] = repeatWhile(
    [start, count],
    ([, left]) => any(left.isAbove(1)),
    ([first, left]) => {
      const half = left.over(2);
      const isReached = words.at(first.plus(half)).bits(LOW_HALF).test('LessOrEqual', [code]);
      return [first.plus(isReached.as('int32').times(half)), left.minus(half)];
    },
  );
  const { low, high } = halves(words.at(found));
  // The last high half can be padding.
  return low.is(code).or(high.is(code).and(high.isAbove(low)));
}

function isInBitset(words: Tensor, start: Tensor, count: Tensor, code: Tensor): Tensor {
  const bits = constant(
    'int32',
    range(32).map((place) => 1 << place),
  );
  const index = code.over(32);
  const word = words.at(start.plus(index.atMost(count.minus(1))));
  return index.isBelow(count).unless(word.bits(bits.at(code.bits(31))).is(0));
}

function childOf(words: Tensor, node: Tensor, type: Tensor, code: Tensor): Tensor {
  const start = node.plus(SET_START);
  const size = words.at(node.plus(SET_SIZE));
  const [isRange, isBitset, isList] = [RANGE, BITSET, LIST].map((own) => type.is(own));
  const count = size.except(isList, size.plus(1).over(2)).except(isRange, 1);
  const inRange = code.isWithin(size, words.at(start));
  const inBitset = amend(inRange, isBitset, (only) =>
    isInBitset(words, only(start), only(count), only(code)),
  );
  const goesLeft = amend(inBitset, isList, (only) => isListed(words, only(start), only(count), only(code)));
  return start.plus(count).where(goesLeft, words.at(node.plus(RIGHT_CHILD)));
}

/** By walker, where its leaf starts. */
export function findLeaves(
  { words, roots }: JoinedTrees,
  rows: Tensor,
  codeOf: (walker: Tensor, feature: Tensor) => Tensor,
): Tensor {
  const starts = constant('int32', roots).apply('Tile', [rows.as('int64').reshaped(1)]);
  const stillWalking = (walker: Tensor, node: Tensor): Tensor =>
    walker.at(
      positionsOf(
        words
          .at(node)
          .bits(TYPES - 1)
          .isAbove(LEAF),
      ),
    );
  return repeatWhile(
    [starts, stillWalking(upTo(starts.length()), starts)],
    ([, walker]) => walker.length().isAbove(0),
    ([nodes, walker]) => {
      const node = nodes.at(walker);
      const header = words.at(node);
      const child = childOf(words, node, header.bits(TYPES - 1), codeOf(walker, headerNumber(header)));
      return [putAt(nodes, walker, child), stillWalking(walker, child)];
    },
  )[0];
}
