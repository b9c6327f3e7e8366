import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { Random } from '../../app/common/random.ts';
import { Bag, chooseBagging, mostRowsPerTree } from '../../app/learn/forest/bagging.ts';
import { ForestScorer } from '../../app/learn/forest/forest-scorer.ts';
import { PlainScorer } from '../../app/learn/forest/plain-scorer.ts';
import { PowerTable } from '../../app/learn/forest/power-table.ts';
import { addVotes, findLeaf, goesLeft, isSoundTree } from '../../app/learn/trees/tree.ts';
import { TreeWriter } from '../../app/learn/trees/tree-writer.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { featureShapes, rowStride } from '../../app/recipe/recipe.ts';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, write, predict } = testEngine();

async function train(count, makeRow, options = {}) {
  const files = { data: write(makeRows(count, 1, makeRow)), test: write(makeRows(2000, 2, makeRow)) };
  return { ...files, ...(await call('train', { ...files, target: 'y', trees: 30, ...options })) };
}

test('a set of codes is stored exactly, as a list or as a bitset', () => {
  const sets = fc
    .constantFrom(40, 600, 65_535)
    .chain((top) => fc.uniqueArray(fc.nat(top), { minLength: 1, maxLength: 60 }));
  const property = fc.property(sets, (codes) => {
    const writer = new TreeWriter();
    writer.set(0, Uint16Array.from(codes), codes.length);
    const tree = writer.finish();
    for (const code of [0, 65_535, ...codes.flatMap((code) => [code, code ^ 1, code ^ 32])]) {
      assert.equal(goesLeft(tree, 0, code), codes.includes(code));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('the table of powers agrees with exponentiation to nine digits', () => {
  const value = fc.oneof(fc.integer({ min: 1, max: 9000 }), fc.integer({ min: 1, max: 2 ** 31 - 1 }));
  const property = fc.property(fc.double({ min: 0.4, max: 4, noNaN: true }), value, (power, base) => {
    assert.ok(Math.abs(new PowerTable(power).raise(base) / base ** power - 1) < 1e-9);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('the batch scorer agrees exactly with walking each row down each tree', async () => {
  const { model } = await train(8000, (random) => {
    const [wide, narrow, x] = [random.below(2500), random.below(12), random.fraction()];
    return {
      wide: `w${wide}`,
      narrow: `n${narrow}`,
      x: x < 0.1 ? '' : x,
      y: ((wide % 5) + (narrow % 3) + (x > 0.6)) % 7,
    };
  });
  const { classifier, recipe } = await readModelFile(model.path);
  const shapes = featureShapes(recipe);
  const stride = rowStride(shapes.length);
  const scorers = [ForestScorer, PlainScorer].map(
    (Scorer) => new Scorer(classifier.arrays, classifier.settings, shapes.length),
  );
  const random = new Random(3);
  for (const rows of [1, 2, 96, 97, 700, 70_000]) {
    const codes = new Uint16Array(rows * stride).map((_, at) =>
      random.below(shapes[at % stride]?.codes ?? 1),
    );
    const [fast, plain] = scorers.map((scorer) => {
      const results = [];
      scorer.score(codes, rows, (row, predicted, probabilities) =>
        results.push(row, predicted, ...probabilities),
      );
      return Float64Array.from(results);
    });
    assert.equal(fast.length, rows * (2 + 7));
    assert.deepEqual(fast, plain);
  }
});

test('a tree that is taken as sound after any change still ends in a leaf', async () => {
  const { model } = await train(300, (random) => ({
    a: `v${random.below(9)}`,
    x: random.fraction(),
    y: random.below(3),
  }));
  const [tree] = (await readModelFile(model.path)).classifier.arrays;
  assert.ok(isSoundTree(tree, 2, 3));
  const word = fc.oneof(fc.integer({ min: -9, max: 99 }), fc.integer());
  const property = fc.property(
    fc.nat(tree.length - 1),
    word,
    fc.nat(12),
    fc.nat(400),
    (at, value, level, rank) => {
      const changed = tree.with(at, value);
      if (!isSoundTree(changed, 2, 3)) return;
      const voted = [];
      addVotes(changed, findLeaf(changed, Uint16Array.of(level, rank), 0), new Int32Array(3), voted);
      assert.ok(voted.length > 0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('the trees of a large table take every row between them', () => {
  const rows = 2_000_000;
  for (const trees of [1, 2, 100]) {
    const bagging = chooseBagging(rows, trees);
    const uses = new Uint8Array(rows);
    for (let tree = 0; tree < bagging.treesPerRound; tree++) {
      for (const row of new Bag(bagging, 1, tree).draw(rows, new Int32Array(mostRowsPerTree(rows, bagging))))
        uses[row]++;
    }
    assert.ok(bagging.treesPerRound <= trees);
    assert.ok(uses.every((count) => count === 1));
  }
});

test('a column of near-unique noise gains nothing by memorising', async () => {
  const { test: metrics, importance } = await train(
    5000,
    (random) => {
      const signal = random.below(2);
      return { noise: `n${random.below(3000)}`, signal, y: random.fraction() < 0.8 ? signal : 1 - signal };
    },
    { include: ['noise'] },
  );
  assert.ok(metrics.accuracy > 0.77, String(metrics.accuracy));
  assert.ok(importance[0].column === 'signal' && importance[0].importance > 0.8);
});

test('a class that only two columns tell together is learned', async () => {
  const { test: metrics } = await train(2000, (random) => {
    const [a, b] = [random.below(2), random.below(2)];
    return { a: 'uv'[a], b: 'pq'[b], noise: random.fraction(), y: a ^ b };
  });
  assert.ok(metrics.accuracy > 0.99, String(metrics.accuracy));
});

test('a curved boundary among numbers is followed closely', async () => {
  const { test: metrics } = await train(6000, (random) => {
    const [a, b] = [random.fraction() - 0.5, random.fraction() - 0.5];
    return { a, b, c: random.fraction(), y: Math.floor(Math.hypot(a, b) * 6) % 2 };
  });
  assert.ok(metrics.accuracy > 0.96, String(metrics.accuracy));
});

test('mean confidence is close to accuracy on new rows', async () => {
  const makeRow = (random) => {
    const x = random.fraction();
    return { x, z: random.fraction(), y: Number(random.fraction() < x) };
  };
  const trained = await train(6000, makeRow, { trees: 100 });
  const predictions = await predict(trained.model.path, write(makeRows(2000, 2, makeRow)));
  const meanConfidence = predictions.reduce((sum, { confidence }) => sum + Number(confidence), 0) / 2000;
  assert.ok(Math.abs(meanConfidence - trained.test.accuracy) < 0.03);
});

test('a tree of depth one gives two answers', async () => {
  const makeRow = (random) => {
    const [x, z] = [random.fraction(), random.fraction()];
    return { x, z, y: Math.floor((x + z) * 2) };
  };
  const { model } = await train(1000, makeRow, { learner: 'tree', maxDepth: 1 });
  const predictions = await predict(model.path, write(makeRows(200, 3, makeRow)));
  assert.equal(new Set(predictions.map(({ confidence }) => confidence)).size, 2);
});
