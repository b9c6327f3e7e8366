import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Random, scramble } from '../../app/common/random.ts';
import { readBoosters } from '../../app/learn/boosting/boosters.ts';
import { boostingLearner } from '../../app/learn/boosting/boosting-learner.ts';
import { PlainBoostingScorer } from '../../app/learn/boosting/plain-scorer.ts';
import { foldOf, Rater } from '../../app/learn/boosting/rates.ts';
import { singleSource } from '../../app/learn/boosting/source.ts';
import { FOLDS, RATE_SMOOTHING } from '../../app/learn/boosting/tuning.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { featureShapes, rowStride } from '../../app/recipe/recipe.ts';
import { makeRows, testEngine } from '../support/engine.ts';
import { category, trainingSet } from '../support/training-set.ts';

const { call, write } = testEngine();

async function train(count, makeRow, options = {}) {
  const files = { data: write(makeRows(count, 1, makeRow)), test: write(makeRows(2000, 2, makeRow)) };
  const report = await call('train', { ...files, target: 'y', learner: 'boosting', ...options });
  const { classifier, recipe } = await readModelFile(report.model.path);
  return { ...report, classifier, shapes: featureShapes(recipe) };
}

test('a column of thousands of meaningless levels is not memorised, and boosting stops early', async () => {
  const { test: metrics, classifier } = await train(6000, (random) => {
    const x = random.below(2);
    return { x, noise: `n${random.below(2000)}`, y: random.fraction() < 0.2 + 0.6 * x };
  });
  // The least that any model can reach is 0.500.
  assert.ok(metrics.logLoss < 0.52, String(metrics.logLoss));
  assert.ok(readBoosters(classifier)[0].trees.length < 400);
});

test("a row's rate comes from the other folds, whichever classes and seeds were rated before", () => {
  const rows = makeRows(3000, 1, (random) => {
    const level = random.below(200);
    return [level, random.below(1 + (level % 3))];
  });
  const rater = new Rater(
    trainingSet([category(200)], 3, rows),
    [{ kind: 'rate', source: singleSource(0) }],
    () => {},
  );
  for (const [label, seed] of [
    [0, 1],
    [2, 2],
    [1, 1],
  ]) {
    const [{ trainingTable }] = rater.binningsFor(label, seed);
    const prior = (rows.filter((row) => row[1] === label).length + 0.5) / (rows.length + 1);
    const rated = rows.slice(0, 300).map(([level], index) => {
      const fold = foldOf(index, seed);
      const others = rows.filter((row, other) => row[0] === level && foldOf(other, seed) !== fold);
      const own = others.filter((row) => row[1] === label).length;
      const share = (own + RATE_SMOOTHING * prior) / (others.length + RATE_SMOOTHING);
      return { share, bin: trainingTable[level * FOLDS + fold] };
    });
    const bins = rated.sort((one, other) => one.share - other.share).map(({ bin }) => bin);
    assert.deepEqual(
      bins,
      bins.toSorted((one, other) => one - other),
    );
    assert.ok(new Set(bins).size > 10);
  }
});

test('what only a pair of categories tells is learned', async () => {
  const { test: metrics } = await train(8000, (random) => {
    const [shop, item] = [random.below(40), random.below(40)];
    return { shop: `s${shop}`, item: `i${item}`, y: scramble(40 * shop + item) & 1 };
  });
  assert.ok(metrics.accuracy > 0.97, String(metrics.accuracy));
});

test('a table of twenty rows is learned', async () => {
  const { test: metrics } = await train(20, (_, index) => ({
    x: index % 4,
    y: index % 4 < 2 ? 'low' : 'high',
  }));
  assert.equal(metrics.accuracy, 1);
  assert.ok(metrics.logLoss < 0.2, String(metrics.logLoss));
});

test('a wild learning rate without a penalty still gives a sound model', async () => {
  const makeRow = (random) => ({ x: random.fraction(), y: random.below(3) });
  const { test: metrics } = await train(90, makeRow, { learningRate: 1e300, penalty: 0 });
  assert.ok(Number.isFinite(metrics.logLoss));
});

test('too many classes are refused before the rows are encoded, with what to use instead', async () => {
  const data = write(makeRows(3000, 1, (random, index) => ({ x: random.below(9), y: `c${index % 300}` })));
  const onEvent = ({ phase }) => assert.doesNotMatch(phase ?? '', /Encoding|Boosting/);
  await assert.rejects(
    call('train', { data, target: 'y', learner: 'boosting' }, { onEvent }),
    /256 classes at most.*300.*Use the forest/,
  );
});

test('the batch scorer agrees exactly with the plain one, and damaged settings are unsound', async () => {
  const makeRow = (random) => {
    const [wide, narrow, x] = [random.below(60), random.below(12), random.fraction()];
    const y = ((scramble(wide * 12 + narrow) & 1) + (narrow % 2) + Number(x > 0.6)) % 3;
    return { wide: `w${wide}`, narrow: `n${narrow}`, x: x < 0.1 ? '' : x, y };
  };
  const { classifier, shapes } = await train(5000, makeRow, { trees: 15 });
  const { inputs, boosters } = classifier.settings;
  assert.ok(inputs.some(({ step }) => step > 0));
  const random = new Random(3);
  const stride = rowStride(shapes.length);
  const codes = new Uint16Array(5000 * stride).map((_, cell) =>
    random.below(shapes[cell % stride]?.codes ?? 1),
  );
  const scoreWith = (scorer, rows) => {
    const results = [];
    scorer.score(codes, rows, (row, predicted, probabilities) =>
      results.push([row, predicted, ...probabilities]),
    );
    return results;
  };
  const fast = boostingLearner.createScorer(classifier, shapes, 3);
  const plain = new PlainBoostingScorer(classifier, shapes.length);
  for (const rows of [1, 5000, 7]) assert.deepEqual(scoreWith(fast, rows), scoreWith(plain, rows));

  const isSound = (change) =>
    boostingLearner.isSound({ ...classifier, settings: { ...classifier.settings, ...change } }, shapes, 3);
  assert.ok(isSound({}));
  for (const change of [
    { inputs: inputs.map((source) => ({ ...source, step: 1000 })) },
    { inputs: inputs.map((source) => ({ ...source, partner: shapes.length })) },
    { inputs: inputs.map(() => null) },
    { boosters: boosters.slice(1) },
    { boosters: boosters.map(() => boosters[0]) },
    { boosters: boosters.map((booster) => ({ ...booster, trees: booster.tables[0] })) },
    { classWeights: [1, 0, 1] },
  ]) {
    assert.ok(!isSound(change), JSON.stringify(change));
  }
});
