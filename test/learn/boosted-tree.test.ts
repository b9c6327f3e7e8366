import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { range, sum } from '../../app/common/arrays.ts';
import { Random } from '../../app/common/random.ts';
import { BinnedRows } from '../../app/learn/boosting/binned-rows.ts';
import { asValues } from '../../app/learn/boosting/boosters.ts';
import { TreeGrower } from '../../app/learn/boosting/grow-tree.ts';
import { singleSource } from '../../app/learn/boosting/source.ts';
import { TreeSample } from '../../app/learn/boosting/tree-sample.ts';
import * as tuning from '../../app/learn/boosting/tuning.ts';
import { findLeaf, goesLeft, LEAF, nextNode, RIGHT_CHILD } from '../../app/learn/trees/tree.ts';
import { TreeWriter } from '../../app/learn/trees/tree-writer.ts';
import { createMatrix } from '../../app/recipe/feature-matrix.ts';

const KINDS = ['number', 'level', 'rate', 'number', 'level', 'size'];
const BINS = [12, 9, 6, 3, 2, 20];

function assertClose(actual, expected, tolerance = 1e-4) {
  assert.ok(
    Math.abs(actual - expected) <= tolerance * (1 + Math.abs(expected)),
    `${actual} is not ${expected}`,
  );
}

/** Random rows whose codes are their bins, each with the slopes of its loss by finite differences. */
function makeProblem(seed, count, leaves) {
  const random = new Random(seed);
  const weights = Float64Array.of(1 + 3 * random.fraction(), 1);
  const rows = range(count).map((index) => {
    const bins = BINS.map((limit) => random.below(limit));
    const side = Number(
      random.fraction() < 0.1 + 0.4 * (bins[1] % 2) + 0.4 * Number(bins[0] === 0 || bins[0] > 7),
    );
    const score = 4 * random.fraction() - 2;
    const loss = (shift) => weights[side] * Math.log1p(Math.exp((1 - 2 * side) * (score + shift)));
    const gradient = (loss(1e-3) - loss(-1e-3)) / 2e-3;
    return { index, bins, side, score, gradient, hessian: (loss(1e-3) - 2 * loss(0) + loss(-1e-3)) / 1e-6 };
  });
  const matrix = createMatrix(count, BINS.length);
  matrix.segments[0].set(rows.flatMap(({ bins }) => bins));
  const binnings = KINDS.map((kind) => {
    const folds = kind === 'rate' ? tuning.FOLDS : 1;
    return { trainingTable: Uint8Array.from(range(256 * folds), (cell) => cell / folds) };
  });
  const inputs = KINDS.map((kind, input) => ({
    kind,
    source: singleSource(input),
    bins: BINS[input],
  }));
  const binned = new BinnedRows(inputs, count, leaves);
  const run = {
    rows: Int32Array.from(range(count)),
    growing: count,
    sides: Uint8Array.from(rows, ({ side }) => side),
    weights,
  };
  binned.load(matrix, run, binnings, 0, () => {});
  binned.odds.set(rows.map(({ score }) => Math.exp(score)));
  return { rows, binned };
}

const gradientOf = (rows) => sum(rows.map(({ gradient }) => gradient));
const hessianOf = (rows) => sum(rows.map(({ hessian }) => hessian));

function naiveGain(rows, input, isLeft, penalty) {
  const worth = (some) => gradientOf(some) ** 2 / (hessianOf(some) + penalty);
  const left = rows.filter(({ bins }) => isLeft(bins[input]));
  const right = rows.filter(({ bins }) => !isLeft(bins[input]));
  if (left.length === 0 || right.length === 0) return 0;
  const levels = KINDS[input] === 'level' ? new Set(rows.map(({ bins }) => bins[input])).size : 2;
  return worth(left) + worth(right) - worth(rows) - tuning.GAIN_PER_LEVEL * (levels - 2);
}

function naiveBestGain(rows, inputs, penalty) {
  const gains = inputs.flatMap((input) => {
    const ascending = range(BINS[input]);
    const lean = (bin) => {
      const own = rows.filter(({ bins }) => bins[input] === bin);
      return gradientOf(own) / (hessianOf(own) + tuning.ORDER_SMOOTHING);
    };
    const lines = [
      KINDS[input] === 'level' ? ascending.toSorted((one, other) => lean(one) - lean(other)) : ascending,
    ];
    if (KINDS[input] === 'number') lines.push([...ascending.slice(1), 0]);
    return lines.flatMap((line) =>
      ascending.map((cut) => naiveGain(rows, input, (bin) => line.indexOf(bin) <= cut, penalty)),
    );
  });
  return Math.max(...gains);
}

test('gradients, gains, leaves and odds agree with a naive implementation', () => {
  const problems = fc.record({
    seed: fc.nat(),
    count: fc.oneof(
      { arbitrary: fc.integer({ min: 1, max: 300 }), weight: 30 },
      { arbitrary: fc.constant(4500), weight: 1 },
    ),
    inputs: fc.shuffledSubarray(range(BINS.length), { minLength: 1 }),
    leaves: fc.integer({ min: 2, max: 12 }),
    maxDepth: fc.constantFrom(1, 3, Infinity),
    learningRate: fc.constantFrom(0.1, 2),
    penalty: fc.constantFrom(0, 1, 10),
    runs: fc.constantFrom(1, 4),
  });
  const property = fc.property(problems, ({ seed, count, inputs, ...rules }) => {
    const { rows, binned } = makeProblem(seed, count, rules.leaves);
    const sample = new TreeSample(binned);
    sample.drawRows(count, count, 0.5);
    sample.chooseInputs(Int32Array.from(inputs));
    const grower = new TreeGrower(sample, rules);
    const { tree, gains } = grower.grow(() => {});
    binned.applyTree(tree, grower.factors);

    // The tree is followed as it must have grown: always at the open node that gains most.
    const opened = (node, own, depth) => ({
      node,
      own,
      depth,
      best: depth < rules.maxDepth ? naiveBestGain(own, inputs, rules.penalty) : 0,
    });
    const open = [opened(0, rows, 0)];
    for (const { gain, input } of gains) {
      const { node, own, depth, best } = open.sort((one, other) => one.best - other.best).pop();
      const isLeft = (bin) => goesLeft(tree, node, bin);
      assert.equal(tree[node] >>> 2, input);
      assertClose(gain, best);
      assertClose(naiveGain(own, input, isLeft, rules.penalty), best);
      open.push(
        opened(
          nextNode(tree, node),
          own.filter(({ bins }) => isLeft(bins[input])),
          depth + 1,
        ),
        opened(
          tree[node + RIGHT_CHILD],
          own.filter(({ bins }) => !isLeft(bins[input])),
          depth + 1,
        ),
      );
    }
    assert.ok(open.length === rules.leaves || open.every(({ best }) => best <= tuning.LEAST_GAIN));
    for (const { node, own } of open) {
      const newton = (-rules.learningRate * gradientOf(own)) / (hessianOf(own) + rules.penalty);
      const step = Math.sign(newton) * Math.min(Math.abs(newton), tuning.LONGEST_STEP);
      assert.equal(tree[node] & 3, LEAF);
      assertClose(asValues(tree)[node + 1] * rules.runs, step);
      for (const { index, score } of own) assertClose(Math.log(binned.odds[index]), score + step);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 120 });
});

test('a draw of rows stays within its size, and on average has the slopes of all the rows', () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 20, max: 350 }), (seed, wanted) => {
    const { rows, binned } = makeProblem(seed, 400, 2);
    const sample = new TreeSample(binned);
    const draws = range(1000).map((phase) => {
      sample.drawRows(rows.length, wanted, phase / 1000);
      assert.ok(sample.rows <= wanted + 1);
      return { gradient: sample.gradient / 1000, hessian: sample.hessian / 1000 };
    });
    assertClose(gradientOf(draws), gradientOf(rows), 0.02);
    assertClose(hessianOf(draws), hessianOf(rows), 0.02);
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});

/** With `isWild` it also has splits that no sweep can take, such as a file might hold. */
function randomTree(random, leaves, isWild) {
  const writer = new TreeWriter();
  function write(count, rightChildOf) {
    const node = writer.startNode(rightChildOf);
    if (count === 1) return writer.value(0);
    const input = random.below(BINS.length);
    const bins = isWild && random.below(8) === 0 ? 300 : Math.min(BINS[input], tuning.LEVEL_BINS);
    const ends = Uint16Array.of(random.below(bins), random.below(bins));
    if (random.below(2)) writer.set(input, ends, ends.length);
    else writer.range(input, ...(isWild ? ends : ends.sort()));
    const left = 1 + random.below(count - 1);
    write(left, -1);
    write(count - left, node);
  }
  write(leaves, -1);
  return writer.finish();
}

test('every row reaches its leaf, in trees that are swept and in those too large or odd for that', () => {
  const random = new Random(1);
  const { rows, binned } = makeProblem(1, 4500, 257);
  for (const leaves of [1, 2, 3, 31, 256, 257]) {
    for (const isWild of [false, true]) {
      const tree = randomTree(random, leaves, isWild);
      binned.odds.fill(1);
      binned.applyTree(tree, Float64Array.from(tree.keys()));
      assert.deepEqual(
        [...binned.odds],
        rows.map(({ bins }) => findLeaf(tree, bins, 0)),
      );
    }
  }
});
