import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { readModelFile } from '../../app/model/model-file.ts';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, callWithWarnings, write, path } = testEngine();

/** It takes two splits to tell the label, and a tenth of the labels are wrong. */
const crossed = (count, seed) =>
  makeRows(count, seed, (random, index) => {
    const [x, y] = [random.below(100), random.below(100)];
    const label = (x < 70 && y < 70) !== random.fraction() < 0.1 ? 'in' : 'out';
    return { day: index, x, y, noise: random.fraction().toFixed(3), label };
  });
const data = write(crossed(600, 1));
const trees = { data, target: 'label', learner: 'tree', grid: { max_depth: [1, 2, 30] } };

test('the best trial is refitted, and is the model that train makes with its settings', async () => {
  const out = path('tuned.riparian');
  const tuned = await call('tune', { ...trees, folds: 10, out });
  assert.deepEqual(
    tuned.trials.map(({ settings }) => settings.maxDepth),
    [1, 2, 30],
  );
  assert.deepEqual(tuned.best.settings, { maxDepth: 2 });
  assert.deepEqual(tuned.validation, { metric: 'accuracy', folds: 10, rows: tuned.trainRows });
  const { scores, mean, spread } = tuned.best;
  assert.equal(scores.length, 10);
  assert.ok(Math.abs(mean - scores.reduce((a, b) => a + b) / 10) < 1e-12);
  assert.ok(Math.abs(spread - Math.hypot(...scores.map((score) => score - mean)) / 3) < 1e-12);

  const plain = await call('train', { data, target: 'label', learner: 'tree', maxDepth: 2 });
  assert.deepEqual(tuned.test, plain.test);
  const saved = await readModelFile(out);
  assert.deepEqual(saved.classifier, (await readModelFile(plain.model.path)).classifier);
  assert.deepEqual(saved.report.trials, tuned.trials);
});

test('changing the test rows changes no choice', async () => {
  const recipe = { version: 1, steps: [{ step: 'merge-rare', columns: ['shop'], minRows: 12 }] };
  const rows = crossed(500, 2).map((row) => ({ ...row, shop: `s${row.x % 37}` }));
  const changed = rows.map((row, index) =>
    index < 400 ? row : { ...row, x: 7, y: 1000 + index, shop: `s${index % 3}`, label: `new${index % 2}` },
  );
  const files = [write(rows), write(changed)];
  const ways = [
    (file) => ({ data: file, split: { by: 'order' } }),
    (file) => ({ data, test: file, recipe: undefined }),
  ];
  for (const way of ways) {
    for (const [method, request] of [
      ['tune', trees],
      ['train', { target: 'label', learner: 'auto', trees: 10, budget: 1000 }],
    ]) {
      const results = [];
      for (const file of files) results.push(await call(method, { ...request, recipe, ...way(file) }));
      const [first, second] = results;
      assert.deepEqual(first.trials, second.trials);
      const [one, other] = await Promise.all(results.map(({ model }) => readModelFile(model.path)));
      assert.deepEqual([one.classifier, one.recipe], [other.classifier, other.recipe]);
      assert.ok(first.test.accuracy - second.test.accuracy > 0.1);
    }
  }
});

test('pure noise does not look predictable, though every row is there three times', async () => {
  const rows = makeRows(400, 3, (random) => ({
    ...Object.fromEntries(Array.from({ length: 30 }, (_, column) => [`c${column}`, `v${random.below(6)}`])),
    label: random.below(2),
  }));
  const tuned = await call('tune', {
    ...trees,
    data: write([...rows, ...rows, ...rows]),
    grid: { maxDepth: 30 },
  });
  assert.ok(tuned.train.accuracy > 0.8, 'it can memorise');
  assert.ok(Math.abs(tuned.best.mean - 0.5) < 0.08, `${tuned.best.mean}`);
});

test('the strongest of many columns of noise do not look predictable, since each fold selects its own', async () => {
  const rows = makeRows(100, 4, (random, index) => ({
    ...Object.fromEntries(Array.from({ length: 300 }, (_, column) => [`c${column}`, 'ab'[random.below(2)]])),
    label: index % 2,
  }));
  const request = { data: write(rows), target: 'label', learner: 'naive-bayes', trials: 1 };
  const honest = await call('tune', { ...request, select: 15 });
  const leaked = await call('tune', { ...request, only: honest.features });
  assert.ok(honest.best.mean < 0.6 && leaked.best.mean > 0.6, `${honest.best.mean}, ${leaked.best.mean}`);
});

test('a grid can compare learners and class weights, and tries nothing twice', async () => {
  const grid = {
    learner: ['tree', 'naive-bayes'],
    'max-depth': [2, null],
    class_weights: ['none', 'balanced'],
    trees: [5, 6],
  };
  const file = write(JSON.stringify(grid), 'grid.json');
  const { result, warnings } = await callWithWarnings('tune', {
    data,
    target: 'label',
    grid: file,
    folds: 2,
    metric: 'logLoss',
  });
  assert.deepEqual(
    result.trials.map(
      ({ learner, settings, classWeights }) => `${learner} ${settings.maxDepth} ${classWeights}`,
    ),
    [
      'tree 2 none',
      'tree undefined none',
      'tree 2 balanced',
      'tree undefined balanced',
      'naive-bayes undefined none',
      'naive-bayes undefined balanced',
    ],
  );
  assert.equal(result.best.mean, Math.min(...result.trials.map(({ mean }) => mean)));
  assert.equal(result.learner, result.best.learner);
  assert.match(warnings.join(), /--trees has no effect/);
  await assert.rejects(call('tune', { ...trees, grid: file, out: file }), { name: 'UserError' });
  assert.equal(readFileSync(file, 'utf8'), JSON.stringify(grid));
});

test('a random search follows its seed, at any number of threads, and starts from the defaults', async () => {
  const request = { data, target: 'label', trees: 5, trials: 3, folds: 2 };
  const { trials } = await call('tune', { ...request, threads: 1 });
  assert.deepEqual((await call('tune', { ...request, threads: 3 })).trials, trials);
  assert.deepEqual(trials[0].settings, { trees: 5 });
  assert.deepEqual(
    trials.map(({ settings }) => settings.trees),
    [5, 5, 5],
  );
});

test('classes rarer than the folds work, and are named', async () => {
  const rows = crossed(200, 4).map((row, index) => (index < 3 ? { ...row, label: `rare${index % 2}` } : row));
  const { result, warnings } = await callWithWarnings('tune', { ...trees, data: write(rows), folds: 10 });
  assert.equal(result.classes, 4);
  assert.equal(result.best.scores.length, 10);
  assert.match(warnings.join(), /fewer training rows than there are folds.*"rare0", "rare1"/);
});

test('what cannot be tuned is refused with its cause', async () => {
  const many = Array.from({ length: 1001 }, (_, depth) => depth + 1);
  for (const [change, message] of [
    [{ grid: { depth: [1] } }, /names "depth", which is not one of/],
    [{ grid: { maxDepth: [0] } }, /has 0 for maxDepth. Give a whole number of 1 or more/],
    [{ grid: { maxDepth: [] } }, /no values for "maxDepth"/],
    [{ grid: { maxDepth: 1, max_depth: 2 } }, /names maxDepth twice/],
    [{ grid: { learner: ['k-means'] } }, /has "k-means" for learner/],
    [{ grid: [3] }, /must give values for settings/],
    [{ grid: { maxDepth: many } }, /1,001 combinations/],
    [{ grid: write('{"maxDepth": [1,', 'broken.json') }, /broken.json is not JSON/],
    [{ search: 'grid', trials: 2 }, /--trials is for a random search/],
    [{ learner: 'k-means' }, /no right answers/],
    [{ target: 'x', metric: 'auc' }, /AUC is for two classes/],
    [{ data: write(crossed(8, 5)), folds: 10 }, /too few different rows for 10 folds/],
  ])
    await assert.rejects(call('tune', { ...trees, ...change }), { name: 'UserError', message });
});

test('trials are announced as they come, and a cancel keeps no model', async () => {
  const before = (await call('listModels', {})).length;
  for (const [method, request] of [
    ['tune', trees],
    ['train', { data, target: 'label', learner: 'auto' }],
  ]) {
    const controller = new AbortController();
    const onEvent = (event) => event.type === 'trial' && event.trial.mean !== null && controller.abort();
    await assert.rejects(call(method, request, { signal: controller.signal, onEvent }), {
      name: 'CancelledError',
    });
  }
  assert.equal((await call('listModels', {})).length, before);
});

test('auto keeps the best candidate, and says what it skipped', async () => {
  const chosen = await call('train', { data, target: 'label', learner: 'auto', trees: 20, budget: 1000 });
  const finished = chosen.trials.filter(({ skipped }) => skipped === null);
  assert.equal(chosen.best.mean, Math.min(...finished.map(({ mean }) => mean)));
  assert.equal(chosen.learner, chosen.best.learner);
  assert.ok(chosen.trials.filter(({ mean }) => mean !== null).length >= 3);
  assert.ok(chosen.test.accuracy > 0.8);

  const hurried = await call('train', { data, target: 'label', learner: 'auto', trees: 20, budget: 1e-6 });
  assert.equal(hurried.learner, 'forest');
  assert.match(hurried.trials[1].skipped, /budget/);
});

test('auto works with two rows, and with one class', async () => {
  const two = write('x,label\na,yes\nb,no\n');
  const { result, warnings } = await callWithWarnings('train', {
    data: two,
    target: 'label',
    learner: 'auto',
  });
  assert.equal(result.learner, 'forest');
  assert.match(warnings.join(), /too few to compare/);
  const same = write(crossed(40, 6).map((row) => ({ ...row, label: 'in' })));
  assert.equal((await call('train', { data: same, target: 'label', learner: 'auto' })).test.accuracy, 1);
});
