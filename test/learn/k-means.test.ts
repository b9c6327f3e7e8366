import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { sum } from '../../app/common/arrays.ts';
import { kMeansLearner } from '../../app/learn/k-means/k-means-learner.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { createMatrix } from '../../app/recipe/feature-matrix.ts';
import { featureShapes, type FeatureShape } from '../../app/recipe/recipe.ts';
import { makeRows, testEngine } from '../support/engine.ts';
import { oracle, oracleRows } from '../support/feature-oracle.ts';

const { call, predict, write } = testEngine();
const learner = 'k-means';

/** Three groups, and a column whose large numbers say nothing. */
const groupedRows = (count: number, seed: number) =>
  makeRows(count, seed, (random) => {
    const group = random.below(3);
    return {
      width: (10 * group + random.fraction()).toFixed(2),
      height: ((group === 1 ? 5 : 0) + random.fraction()).toFixed(2),
      noise: 1000 * random.below(50),
      shape: ['round', 'square', 'flat'][group],
      group: `g${group}`,
    };
  });
const rows = groupedRows(900, 1);
const data = write(rows);

test('groups are found, sized and marked, and a target is only left out', async () => {
  const report = await call('train', { data, learner, k: 3, target: 'group' });
  assert.deepEqual(
    [report.target, report.train, report.test, report.model.testAccuracy],
    [null, null, null, null],
  );
  assert.deepEqual(report.features, ['width', 'height', 'noise', 'shape']);
  assert.deepEqual(report.warnings, []);
  const predictions = await predict(report.model.name, data);
  assert.equal(new Set(predictions.map(({ prediction }, row) => prediction + rows[row].group)).size, 3);
  for (const { label, rows: size, marks } of report.clusters) {
    const own = rows.filter((_, row) => predictions[row].prediction === label);
    assert.equal(size, own.length);
    const mark = { column: 'shape', condition: `is ${own[0].shape}`, share: 1, overallShare: size / 900 };
    assert.deepEqual(
      marks.find(({ column }) => column === 'shape'),
      mark,
    );
  }
  await assert.rejects(call('evaluate', { model: report.model.name, data }), /nothing to check/);
  await assert.rejects(call('rankColumns', { model: report.model.name }), /clusters have none/);
  await assert.rejects(call('train', { data, learner, select: 2 }), /clusters have none/);
});

test("inertia is within 1% of scikit-learn's, and the model is the same at any number of threads", async () => {
  const request = { data: write(oracleRows), learner, k: oracle.kMeans.k, exclude: ['label'] } as const;
  const [one, two] = [
    await call('train', { ...request, threads: 1 }),
    await call('train', { ...request, threads: 2 }),
  ];
  const ratio = one.inertia / oracle.kMeans.inertia;
  assert.ok(ratio > 0.95 && ratio < 1.01, `${ratio}`);
  assert.deepEqual(readFileSync(one.model.path), readFileSync(two.model.path));
});

test("a recipe's row steps and a sample apply without a target", async () => {
  const recipe = { version: 1, steps: [{ step: 'filter', column: 'shape', isNot: ['flat'] }] };
  const report = await call('train', { data, learner, k: 2, recipe });
  assert.equal(report.trainRows, rows.filter(({ shape }) => shape !== 'flat').length);
  const sampled = await call('train', { data, learner, k: 2, recipe, sample: 100 });
  assert.equal(sum(sampled.clusters.map((cluster) => cluster.rows)), 100);
});

test('with fewer different rows than k, the other clusters stay empty', async () => {
  const tiny = write('a,b\nx,1\ny,2\nx,1\ny,2\n');
  const report = await call('train', { data: tiny, learner });
  assert.equal(report.inertia, 0);
  assert.match(report.warnings.join(), /Only 2 of the 8 clusters/);
  const [unseen] = await predict(report.model.name, write('a,b\nz,\n'), { probabilities: true });
  assert.ok(['cluster 1', 'cluster 2'].includes(unseen.prediction) && Number(unseen.confidence) >= 0.49);
});

test('a split is not passed over in silence', async () => {
  const { warnings, trainRows } = await call('train', { data, learner, k: 3, split: { by: 'order' } });
  assert.deepEqual(
    [warnings, trainRows],
    [['Clusters have no right answers, so no rows are split off.'], 900],
  );
});

test('a monitor sees drift in the clusters, and claims no accuracy', async () => {
  const model = (await call('train', { data, learner, k: 3 })).model.name;
  async function lastWindow(replayed) {
    const windows = [];
    const request = {
      model,
      source: { type: 'replay', data: write(replayed) },
      window: { rows: 1000 },
    } as const;
    await call('monitor', request, { onEvent: (event) => event.type === 'window' && windows.push(event) });
    return windows.at(-1);
  }
  const steady = await lastWindow(groupedRows(3000, 2));
  assert.deepEqual(
    [steady.labelled, steady.estimatedAccuracy, steady.drift.predictions.drifted],
    [0, null, false],
  );
  const shifted = await lastWindow(groupedRows(9000, 3).filter(({ group }) => group === 'g0'));
  assert.ok(shifted.drift.predictions.drifted);
});

test('a classifier whose parts do not fit is not sound', async () => {
  const { classifier, recipe } = await readModelFile(
    (await call('train', { data, learner, k: 3 })).model.path,
  );
  const isSound = (change, k = 3) =>
    kMeansLearner.isSound({ ...classifier, ...change }, featureShapes(recipe), k);
  assert.ok(isSound({}));
  assert.ok(
    !isSound({}, 4) && !isSound({ settings: null }) && !isSound({ arrays: classifier.arrays.slice(1) }),
  );
  assert.ok(!isSound({ arrays: classifier.arrays.map((array) => array.slice().fill(-1)) }));
});

test('batch by batch, late levels get clusters, and a resumed learner goes on as if it had not stopped', () => {
  const options = { k: 3, seed: 1, classWeights: 'none' } as const;
  const shapes = (codes: number): FeatureShape[] => [
    { type: 'number', codes: 5, cuts: [1.5, 2.5, 3.5], column: 0 },
    { type: 'category', codes, cuts: [], column: 1 },
  ];
  function batch(...points: number[][]) {
    const matrix = createMatrix(points.length, 2);
    matrix.segments[0].set(points.flat());
    return { matrix, features: shapes(1 + Math.max(...points.map(([, level]) => level))), classCounts: [] };
  }
  const points = [
    [1, 2],
    [2, 3],
    [4, 60_000],
  ];
  const increment = kMeansLearner.increment(options, null);
  increment.update(batch(points[0]));
  const saved = increment.current().classifier;
  const resumed = kMeansLearner.increment({ ...options, k: 9 }, saved);
  for (const learning of [increment, resumed]) learning.update(batch(...points, ...points));
  const { classifier } = increment.current();
  assert.deepEqual(resumed.current().classifier, classifier);
  assert.deepEqual(saved.settings.weights.map(Boolean), [true, false, false]);
  assert.ok(kMeansLearner.isSound(classifier, shapes(60_001), 3));
  const homes = new Set();
  kMeansLearner
    .createScorer(classifier, shapes(60_001), 3)
    .score(Uint16Array.from(points.flat()), 3, (_, home) => homes.add(home));
  assert.equal(homes.size, 3);
});
