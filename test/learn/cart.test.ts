import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { DecisionTreeClassifier } from 'ml-cart';
import { range } from '../../app/common/arrays.ts';
import { cartLearner } from '../../app/learn/cart/cart-learner.ts';
import { toMlCartJson } from '../../app/learn/cart/ml-cart-json.ts';
import { treeLearner } from '../../app/learn/forest/forest-learner.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { makeRows, testContext, testEngine } from '../support/engine.ts';
import { number, scoreSet, trainingSet } from '../support/training-set.ts';

const { call, write, predict } = testEngine();
const context = testContext(1);
const OPTIONS = { seed: 1, classWeights: 'none' };

const numberSet = (rows) => trainingSet(new Array(3).fill(number(41)), 3, rows);
const inputsOf = (rows) => rows.map((row) => row.slice(0, -1));

function mlCartOn(rows, options = {}) {
  const oracle = new DecisionTreeClassifier(options);
  oracle.train(
    inputsOf(rows),
    rows.map((row) => row.at(-1)),
  );
  return oracle;
}

test('cart sends every row to the leaf that ml-cart does, with the same shares', async () => {
  const code = fc.integer({ min: 0, max: 40 });
  const table = fc.array(fc.tuple(code, code, code, fc.nat(2)), {
    minLength: 10,
    maxLength: 80,
    size: 'max',
  });
  const depth = fc.constantFrom(1, 3, Infinity);
  const property = fc.asyncProperty(table, table, depth, async (rows, fresh, maxDepth) => {
    const { classifier } = await cartLearner.fit(context, numberSet(rows), { ...OPTIONS, maxDepth });
    const { root } = mlCartOn(rows, { maxDepth });
    const { priors, priorShare } = classifier.settings;
    scoreSet(cartLearner, classifier, numberSet(fresh)).forEach(({ probabilities }, row) => {
      const shares = root.classify(fresh[row]).getRow(0);
      probabilities.forEach((share, label) => {
        const expected = (1 - priorShare) * (shares[label] ?? 0) + priorShare * priors[label];
        assert.ok(Math.abs(share - expected) < 1e-4);
      });
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('on numbers, our own tree predicts as ml-cart does', async () => {
  const cut = fc.integer({ min: 10, max: 30 });
  const order = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
  const property = fc.asyncProperty(
    order,
    cut,
    cut,
    cut,
    fc.nat(),
    async ([a, b, c], first, low, high, seed) => {
      const draw = (random) => {
        const codes = range(3).map(() => 1 + random.below(40));
        const label = codes[a] <= first ? Number(codes[b] <= low) : 2 * Number(codes[c] <= high);
        return [...codes, label];
      };
      const [rows, fresh] = [makeRows(400, seed, draw), makeRows(400, seed + 1, draw)];
      const { classifier } = await treeLearner.fit(context, numberSet(rows), { ...OPTIONS, seed });
      const expected = mlCartOn(rows, { gainThreshold: 0, minNumSamples: 1 }).predict(inputsOf(fresh));
      const outcomes = scoreSet(treeLearner, classifier, numberSet(fresh));
      // Gini and entropy, and exact and bucketed cuts, can differ between two neighbouring training values.
      const agreed = outcomes.filter(({ predicted }, row) => predicted === expected[row]).length;
      assert.ok(agreed >= 0.95 * fresh.length, String(agreed));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

test("ml-cart loads a model's JSON, and predicts alike in the columns' own units", async () => {
  const draw = (random) => {
    const [depth, price, kind] = [2 * random.below(40) - 39, random.below(5000) / 100, random.below(3)];
    const y = random.fraction() < 0.1 ? 'odd' : `${depth > 0} ${price > 30 || kind === 1}`;
    return { depth, price: price < 4 ? '' : price, kind: `k${kind}`, y: price < 4 ? 'free' : y };
  };
  const data = write(makeRows(400, 1, draw));
  for (const classWeights of ['none', 'balanced']) {
    const { path } = (await call('train', { data, target: 'y', learner: 'cart', classWeights })).model;
    const model = await readModelFile(path);
    const json = JSON.parse(JSON.stringify(toMlCartJson(model)));
    // Some rows lie right on a cut.
    const [depths, prices] = model.recipe.columns.map(({ features }) => features[0].cuts);
    const fresh = makeRows(1500, 2, (random, row) => ({
      ...draw(random),
      ...[{}, { depth: depths[row % depths.length] }, { price: prices[row % prices.length] }][
        random.below(3)
      ],
    }));
    const table = fresh.map((row) =>
      json.inputs.map(({ column, levels }) => {
        if (levels) return 2 + levels.indexOf(row[column]);
        return row[column] === '' ? -Infinity : row[column];
      }),
    );
    assert.deepEqual(
      DecisionTreeClassifier.load(json)
        .predict(table)
        .map((label) => json.labels[label]),
      (await predict(path, write(fresh))).map(({ prediction }) => prediction),
    );
    const forest = { ...model, classifier: { ...model.classifier, learner: 'forest' } };
    assert.throws(() => toMlCartJson(forest), /Only a cart model/);
  }
});

test('past the row limit it refuses before encoding, and the sample that it names trains', async () => {
  const data = write(makeRows(9000, 1, (random, row) => ({ x: row, y: row < 4000 })));
  const request = { data, test: data, target: 'y', learner: 'cart', include: ['x'] };
  const phases = [];
  await assert.rejects(
    call('train', request, { onEvent: ({ phase }) => phases.push(phase) }),
    /5,000 rows at most, and there are 9,000.*--sample 5000.*--learner tree/,
  );
  assert.doesNotMatch(phases.join(), /Encoding/);
  assert.ok((await call('train', { ...request, sample: 5000 })).test.accuracy > 0.99);
});

test(
  'a cancel stops ml-cart in the middle of a tree that would take minutes',
  { timeout: 30_000 },
  async () => {
    const rows = makeRows(5000, 1, (random) => range(201).map(() => random.below(30)));
    const set = trainingSet(new Array(200).fill(number(30)), 30, rows);
    await assert.rejects(
      cartLearner.fit({ ...context, signal: AbortSignal.timeout(500) }, set, OPTIONS),
      /Cancelled/,
    );
  },
);
