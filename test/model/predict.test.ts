import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { openEngine } from '../../app/engine/engine.ts';
import { makeRows, testEngine, toCsv } from '../support/engine.ts';

const { call, callWithWarnings, write, path, predict } = testEngine();
const LABELS = ['007', '=1+1', 'a "b", c', '-3'];
const rows = makeRows(400, 1, (random, index) => {
  const kind = random.below(4);
  return {
    id: `r${index}`,
    'Some Kind': `k${kind}`,
    noise: random.below(3),
    more: random.below(3),
    y: LABELS[kind],
  };
});
const data = write(rows);
const model = (await call('train', { data, target: 'y', trees: 10 })).model.path;

test('labels keep their spelling, and what a spreadsheet would run stays text', async () => {
  const input = write('id,Some Kind,noise,more\n@a,k0,0,0\nb,k1,0,0\n"c,",k2,0,0\n-1,k3,0,0\n');
  assert.deepEqual(
    (await predict(model, input, { id: 'id' })).map(({ id, prediction }) => [id, prediction]),
    [
      ["'@a", '007'],
      ['b', "'=1+1"],
      ['c,', 'a "b", c'],
      ['-1', '-3'],
    ],
  );
});

test('a row that cannot be read keeps its place in the output', async () => {
  const out = path();
  const input = write('Some Kind,noise,more\nbad\nk0,0,0\nbad\nk3,0,0\nbad\n');
  const { result, warnings } = await callWithWarnings('predict', { model, data: input, out });
  assert.deepEqual([result.rows, result.rejectedRows], [2, 3]);
  assert.match(readFileSync(out, 'utf8'), /^prediction,confidence\n,\n007,[\d.]+\n,\n-3,[\d.]+\n,\n$/);
  assert.match(warnings.join(), /line 2.*line 4.*line 6/);
});

test('a file of many blocks comes out in order, the same as its imported copy', async () => {
  const filler = 'x'.repeat(200);
  const many = makeRows(130_000, 2, (random, id) => ({
    id,
    'Some Kind': `k${random.below(4)}`,
    noise: 1,
    more: 1,
    filler,
  }));
  const input = write(many);
  const fromFile = await predict(model, input, { id: 'id' });
  assert.ok(fromFile.length === many.length && fromFile.every(({ id }, row) => id === String(row)));
  const { name } = await call('importData', { data: input });
  assert.deepEqual(await predict(model, name, { id: 'id', threads: 1 }), fromFile);
});

test('columns are matched in any order and spelling; one absent is a warning, and most an error', async () => {
  const input = write('more,some_kind\n0,k3\n');
  const { warnings } = await callWithWarnings('predict', { model, data: input, out: path() });
  assert.deepEqual(warnings, ['The data has no column "noise", so it is scored as missing.']);
  assert.equal((await predict(model, input))[0].prediction, '-3');
  await assert.rejects(predict(model, write('more,other\n0,1\n')), /lacks 2 of the model's 3 columns/);
  await assert.rejects(call('evaluate', { model, data: input }), /no column "y"/);
});

test('the input is never overwritten', async () => {
  await assert.rejects(call('predict', { model, data, out: data }), /is an input/);
  await assert.rejects(call('train', { data, target: 'y', out: data }), /is an input/);
});

test('a model file and a CSV are all that scoring needs', async () => {
  const engine = openEngine(path('never-made'));
  assert.equal((await engine.call('evaluate', { model, data })).accuracy, 1);
  await engine.close();
  assert.equal(existsSync(path('never-made')), false);
});

test('probabilities for many classes come in small pieces, with the same rows from a file and a data set', async () => {
  const wide = makeRows(7000, 3, (random, id) => ({ id, kind: `k${id % 500}`, y: `c${id % 500}` }));
  const input = write(wide);
  const trained = await call('train', { data: input, target: 'y', trees: 2, only: ['kind'] });
  const outputs = [];
  for (const data of [input, trained.dataset]) {
    const out = path();
    await call('predict', { model: trained.model.path, data, out, id: 'id', probabilities: true });
    outputs.push(readFileSync(out, 'utf8'));
  }
  assert.ok(outputs[0] === outputs[1]);
  const ids = outputs[0]
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => parseInt(line));
  assert.deepEqual(
    ids,
    wide.map(({ id }) => id),
  );
});

test('unreadable numbers and unseen labels are warned of', async () => {
  const input = write(`Some Kind,noise,more,y\n${'k0,0 or 5,1,other\nk0,NA,1,007\n'.repeat(20)}`);
  const unreadable = '"noise": 20 cells could not be read as a number, and counted as missing.';
  assert.deepEqual((await callWithWarnings('predict', { model, data: input, out: path() })).warnings, [
    unreadable,
  ]);
  assert.deepEqual((await callWithWarnings('evaluate', { model, data: input })).warnings, [
    unreadable,
    'Counted as wrong: 20 rows with a label that the model never saw.',
  ]);
});

test('a file without a header has the columns of the training data, with or without the target', async () => {
  const table = makeRows(90, 2, (random, index) => ({ y: index % 3, a: index % 3, b: random.below(50) }));
  const bare = (some) => write(toCsv(some).replace(/^.*\n/, ''));
  const [labelled, unlabelled] = [bare(table), bare(table.map(({ y, ...row }) => row))];
  const expected = table.map(({ y }) => String(y));
  for (const training of [
    { data: write(table), target: 'y' },
    { data: labelled, target: 'Column 1' },
  ]) {
    const { model, test } = await call('train', { ...training, test: labelled, learner: 'tree' });
    assert.equal(test.accuracy, 1);
    const predicted = await predict(model.path, unlabelled);
    assert.deepEqual(
      predicted.map(({ prediction }) => prediction),
      expected,
    );
    const source = { type: 'replay', data: unlabelled };
    const { result, warnings } = await callWithWarnings('monitor', { model: model.path, source });
    assert.deepEqual([result.rows, result.labelled], [90, 0]);
    assert.match(warnings.join(), /taken to be those of the training data/);
  }
});

test('a column that training left out never stands in for one with a like name', async () => {
  const table = makeRows(90, 3, (_, index) => ({
    'y #': index,
    'a %': 1,
    a: index % 3,
    b: index % 2,
    y: index % 3,
  }));
  const request = { data: write(table), target: 'y', only: ['a', 'b'], learner: 'tree' };
  const [model, data] = [(await call('train', request)).model.path, write('y #,a %,b\n1,1,0\n2,1,1\n')];
  const { warnings } = await callWithWarnings('predict', { model, data, out: path() });
  assert.match(warnings.join(), /no column "a"/);
  await assert.rejects(call('evaluate', { model, data }), /no column "y"/);
  const totals = await call('monitor', {
    model,
    source: { type: 'replay', data: write('y #,a,b\n1,1,0\n') },
  });
  assert.deepEqual([totals.rows, totals.labelled], [1, 0]);
});

test('a column whose values are nearly all new is warned of, and one with some new values is not', async () => {
  async function warningsWith(isRespelled) {
    const respelled = rows.map((row, index) =>
      isRespelled(index) ? { ...row, 'Some Kind': row['Some Kind'].toUpperCase() } : row,
    );
    return (await callWithWarnings('predict', { model, data: write(respelled), out: path() })).warnings;
  }
  assert.match((await warningsWith((index) => index > 3)).join(), /^"Some Kind": .* new to the model.*"k\d"/);
  assert.deepEqual(await warningsWith((index) => index % 2), []);
});
