import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { STREAM_LEARNERS } from '../../app/api/learning.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { SETTLING_ROWS } from '../../app/stream/learning/thresholds.ts';
import { commandLine, jsonLines } from '../support/command-line.ts';
import { makeRows, testEngine } from '../support/engine.ts';
import { batchLine, startSender } from '../support/sender.ts';

const { call, write, path, predict, workspace } = testEngine();

/** Synthetic. The shop and the amount together give the label. */
const sales = (count, seed, change = (row) => row) =>
  makeRows(count, seed, (random, index) => {
    const [shop, amount] = [random.below(6), random.below(10_000) / 100];
    const label = shop < 2 ? 'small' : amount > 50 ? 'large' : 'middle';
    return change({ id: `id-${seed}-${index}`, shop: `shop ${shop}`, amount, label }, random, index);
  });

const replay = (rows) => ({ type: 'replay', data: write(rows) });

async function learn(request) {
  const [windows, warnings] = [[], []];
  function onEvent(event) {
    if (event.type === 'window') windows.push(event);
    if (event.type === 'warning') warnings.push(event.message);
  }
  const result = await call('learn', { target: 'label', ...request }, { onEvent });
  return { ...result, windows, warnings, model: result.models[0]?.path };
}

const accuracyOn = async (model, rows) => (await call('evaluate', { model, data: write(rows) })).accuracy;

async function learnedPart({ path }) {
  const { recipe, labels, classifier, profile, report } = await readModelFile(path);
  const arrays = classifier.arrays.map((array) => Buffer.from(array.slice().buffer).toString('base64'));
  return { recipe, labels, ...classifier, arrays, counts: profile.featureCounts, rows: report.trainRows };
}

test('a batch is scored before it is learned from, and the first has nothing to score with', async () => {
  const flipped = (row) => ({ ...row, label: `other ${row.label}` });
  const rows = [
    ...sales(1000, 1),
    ...sales(500, 2, flipped),
    ...sales(200, 3, (row) => ({ ...row, label: '' })),
  ];
  const { windows, learned, model } = await learn({ source: replay(rows), window: { rows: 500 } });
  assert.deepEqual(
    windows.map(({ rows, labelled, learning }) => [rows, labelled, learning.unscored, learning.learned]),
    [
      [500, 0, 500, 500],
      [500, 500, 0, 500],
      [500, 500, 0, 500],
      [200, 0, 0, 0],
    ],
  );
  assert.deepEqual([windows[0].accuracy, windows[0].estimatedAccuracy, windows[2].accuracy], [null, null, 0]);
  assert.ok(windows[1].accuracy > 0.9 && windows[3].estimatedAccuracy > 0);
  assert.equal(learned, 1500);
  assert.equal((await readModelFile(model)).labels.length, 6);
  const stored = await call('listWindows', { run: windows[0].run });
  assert.deepEqual(stored[1].learning, windows[1].learning);
});

test('learners side by side each leave a model that predict and the monitor take', async () => {
  const request = { source: replay(sales(2000, 4)), window: { rows: 400 }, k: 3 };
  const out = path('all.riparian');
  const { windows, files } = await learn({ ...request, learners: [...STREAM_LEARNERS].reverse(), out });
  assert.deepEqual(files.toSorted(), STREAM_LEARNERS.map((name) => path(`all-${name}.riparian`)).toSorted());
  const fresh = sales(300, 5);
  for (const [index, { learner, accuracy, inertia }] of windows.at(-1).learning.learners.entries()) {
    assert.ok(learner === 'k-means' ? inertia > 0 : accuracy > 0.9, learner);
    assert.equal((await predict(files[index], write(fresh))).length, 300);
    assert.equal((await call('monitor', { model: files[index], source: replay(fresh) })).rows, 300);
  }
  const alone = await learn({ ...request, k: undefined, learners: ['passive-aggressive'] });
  assert.deepEqual(await learnedPart(alone.models[0]), await learnedPart({ path: files[0] }));
});

test('k-means needs no target', async () => {
  const source = replay(sales(600, 6));
  const { windows, model } = await learn({
    source,
    target: undefined,
    learners: ['k-means'],
    k: 2,
    window: { rows: 300 },
  });
  assert.deepEqual([windows[1].accuracy, windows[1].estimatedAccuracy], [null, null]);
  const clusters = new Set((await predict(model, source.data)).map(({ prediction }) => prediction));
  assert.deepEqual(clusters, new Set(['cluster 1', 'cluster 2']));
});

test('after a first batch of one row, identifiers and leaks are still found', async () => {
  const rows = sales(1100, 7, (row) => ({ ...row, copy: row.label.toUpperCase() }));
  const first = await learn({ source: replay(rows.slice(0, 1)) });
  const { model, warnings } = await learn({
    source: replay(rows.slice(1)),
    resume: [first.model],
    window: { rows: 90 },
  });
  assert.deepEqual((await call('describeModel', { model })).features, ['shop', 'amount']);
  assert.match(warnings.join('\n'), /"copy" is left out\. It leaks/);
  assert.ok((await accuracyOn(model, sales(500, 8))) > 0.9);
  assert.equal((await readModelFile(model)).report.test.rows, 19, 'those that came after the leak was found');
  assert.ok(!readFileSync(model, 'latin1').includes('id-7-'));
});

test('a stream whose every column tells the classes apart is learned from to its end', async () => {
  const blobs = (count, seed) =>
    makeRows(count, seed, (random, index) => {
      const near = () => 10 * (index % 3) + random.below(300) / 100;
      return { u: near(), v: near(), label: 'abc'[index % 3] };
    });
  const { model, learned, warnings } = await learn({ source: replay(blobs(1500, 1)), window: { rows: 500 } });
  assert.deepEqual([learned, await accuracyOn(model, blobs(90, 2))], [1500, 1]);
  assert.match(warnings.join('\n'), /"u": It alone gives the target, and is used as no other column is left/);
});

test('classes that lie beyond the first numbers are told apart, with a resume or without', async () => {
  const rows = makeRows(950, 1, (random, index) => {
    const kind = random.below(index < 500 ? 2 : 4);
    return { size: 10 * kind + random.below(1000) / 100, label: 'abcd'[kind] };
  });
  const request = { source: replay(rows), window: { rows: 60 } };
  const unbroken = await learn(request);
  assert.ok((await accuracyOn(unbroken.model, rows.slice(500))) > 0.9);
  assert.equal((await readModelFile(unbroken.model)).report.test.rows, 890);
  const resumed = await learn({ ...request, resume: [(await learn({ ...request, limit: 600 })).model] });
  assert.deepEqual(await learnedPart(resumed.models[0]), await learnedPart(unbroken.models[0]));
});

test('a class, a level, a month and the values of a column can all come after the recipe is settled', async () => {
  const early = sales(SETTLING_ROWS, 9, (row, _, index) => ({
    ...row,
    day: `2024-01-${13 + (index % 9)}`,
    fee: '',
  }));
  function later(row, random) {
    const [fee, month] = [random.below(100_000) / 1000, 2 + random.below(2)];
    const change = [
      { shop: 'new shop', label: 'new' },
      { fee, label: fee > 50 ? 'dear' : 'cheap' },
    ];
    const byMonth = { shop: 'seasonal', label: `month ${month}` };
    return { ...row, day: `2024-0${month}-15`, fee: '', ...[...change, byMonth][random.below(3)] };
  }
  const { model } = await learn({
    source: replay([...early, ...sales(6000, 10, later)]),
    window: { rows: 2000 },
    learners: ['sgd'],
  });
  assert.ok((await accuracyOn(model, sales(600, 11, later))) > 0.9);
});

for (const [name, rows, stop, batch] of [
  ['before', 2400, 600, 300],
  ['after', SETTLING_ROWS + 10_000, SETTLING_ROWS + 5000, 5000],
]) {
  test(`a run that is resumed ${name} its recipe is settled gives the models of an unbroken one`, async () => {
    const growing = (row, random, index) => ({ ...row, stall: `stall ${random.below(1 + (index >> 6))}` });
    const request = { source: replay(sales(rows, 12, growing)), window: { rows: batch } };
    const whole = await learn({ ...request, learners: STREAM_LEARNERS });
    const begun = await learn({ ...request, learners: STREAM_LEARNERS, limit: stop });
    const resumed = await learn({ ...request, resume: begun.models.map(({ name }) => name) });
    assert.equal(resumed.rows, rows - stop);
    assert.equal(resumed.windows[0].learning.unscored, 0);
    for (const [index, model] of whole.models.entries())
      assert.deepEqual(await learnedPart(resumed.models[index]), await learnedPart(model));
    const again = await learn({ ...request, resume: [resumed.model] });
    assert.deepEqual([again.rows, again.models], [0, []]);
  });
}

test('a model that was trained on a table goes on learning from a stream', async () => {
  const data = write(sales(500, 17));
  const source = replay(sales(600, 18, (row) => ({ ...row, shop: 'new shop', label: 'new' })));
  for (const learner of STREAM_LEARNERS) {
    const trained = await call('train', { data, target: 'label', learner });
    const { learned, model } = await learn({ source, resume: [trained.model.name], window: { rows: 200 } });
    assert.equal(learned, trained.trainRows + 600);
    if (learner !== 'k-means')
      assert.equal((await predict(model, source.data))[0].prediction, 'new', learner);
  }
});

test('the fields of a socket are featureN, unless they are named', async (context) => {
  const source = await startSender(context, [batchLine(sales(300, 13)), 'oops\n', batchLine(sales(300, 14))]);
  const unnamed = await learn({ source, target: 'feature3' });
  assert.deepEqual((await call('describeModel', { model: unnamed.model })).features, [
    'feature1',
    'feature2',
  ]);
  assert.deepEqual([unnamed.rows, unnamed.rejected], [600, 1]);
  const named = await learn({
    source: { ...source, columns: ['id', 'shop', 'amount', 'label'] },
    only: ['shop'],
  });
  assert.deepEqual((await call('describeModel', { model: named.model })).features, ['shop']);
  await assert.rejects(learn({ source }), /no column "label"\. The sender names none/);
});

test("a recipe's steps prepare the stream, and what cannot work is refused", async () => {
  const source = replay(sales(300, 15));
  const recipeOf = (...steps) => ({ version: 1, steps });
  const { model } = await learn({ source, recipe: recipeOf({ step: 'drop-columns', columns: ['amount'] }) });
  assert.deepEqual((await call('describeModel', { model })).features, ['shop']);

  const tree = (await call('train', { data: source.data, target: 'label', learner: 'tree' })).model.name;
  for (const [request, message] of [
    [{ recipe: recipeOf({ step: 'drop-duplicates' }) }, /"drop-duplicates" step chooses rows/],
    [{ target: 'lable' }, /no column "lable"/],
    [{ exclude: ['shopp'] }, /no column "shopp"/],
    [{ out: source.data }, /is an input/],
    [{ source: replay(sales(9, 1, (row) => ({ ...row, label: '' }))) }, /no row has had a value in "label"/],
    [{ resume: [tree] }, /A tree model cannot go on learning/],
    [{ resume: [model], learners: ['sgd'] }, /What is resumed is "naive-bayes"/],
    [{ resume: [model], target: 'shop' }, /predicts "label"/],
  ]) {
    await assert.rejects(learn({ source, ...request }), message);
  }
  assert.deepEqual(
    readdirSync(join(workspace, 'checkpoints')).filter((name) => name.endsWith('.riparian')),
    [],
  );
});

test('Ctrl-C learns from the open window, and writes exactly the file that was asked for', async (context) => {
  const { start, folder } = commandLine(process.execPath, join(import.meta.dirname, '../../cli/main.ts'));
  const { port } = await startSender(context, [batchLine(sales(700, 16))], { end: false });
  const flags = ['--columns', 'id,shop,amount,label', '--target', 'label', '--window', '300rows', '--json'];
  const { child, printed, ended } = start(
    'learn',
    '--socket',
    `127.0.0.1:${port}`,
    '--out',
    'out.bin',
    ...flags,
  );
  await printed('stdout', /"index":1/);
  child.kill('SIGINT');
  const { status, stdout, stderr } = await ended;
  assert.equal(status, 0, stderr);
  const totalLearned = jsonLines(stdout).reduce((rows, window) => rows + window.rows, 0);
  assert.ok(totalLearned >= 600);
  assert.equal((await readModelFile(join(folder, 'out.bin'))).report.trainRows, totalLearned);
  assert.match(stderr, /Kept as "label-naive-bayes"/);
});
