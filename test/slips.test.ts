/** The slips of a first day: a wrong name, a wrong file, a wrong target. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { didYouMean } from '../app/common/near-names.ts';
import { makeRows, testEngine } from './support/engine.ts';

const { call, callWithWarnings, write, path } = testEngine();
const rows = makeRows(300, 1, (random) => {
  const kind = random.below(3);
  const weight = (random.below(60) / 10).toFixed(1);
  return { Colour: 'rgb'[kind], Weight: weight, Shelf: random.below(40), Species: 'xyz'[kind] };
});
const data = write(rows, 'birds.csv');
const training = { data, target: 'Species', include: ['Colour'], trees: 3 };
const model = path('birds.riparian');
await call('train', { ...training, name: 'birds-forest', out: model });

const warningsOf = async (method, request) => (await callWithWarnings(method, request)).warnings.join('\n');

test('an output replaces its own kind, but no model and no data file', async () => {
  const [other, kept] = [write(rows), write(readFileSync(model), 'kept.bin')];
  const before = [other, kept].map((file) => readFileSync(file));
  const writers = {
    exportModel: { model, format: 'js' },
    exportProfile: { data },
    exportRemedies: { data },
    writeRecipe: { recipe: { version: 1, steps: [] } },
  };
  for (const [method, request] of Object.entries({ ...writers, train: training }))
    await assert.rejects(call(method, { ...request, out: other }), /is a data file, and would be replaced/);
  for (const [method, request] of Object.entries({ ...writers, predict: { model, data } }))
    await assert.rejects(call(method, { ...request, out: kept }), /is a model, and would be replaced/);
  assert.deepEqual([readFileSync(other), readFileSync(kept)], before);

  await call('train', { ...training, trees: 2, out: kept });
  await call('predict', { model, data, out: other });
  assert.notDeepEqual(readFileSync(kept), before[1]);
  assert.match(readFileSync(other, 'utf8'), /^prediction,/);
});

test('an output whose name tells of another format draws a warning', async () => {
  assert.match(await warningsOf('train', { ...training, out: path('a.onnx') }), /will be a Riparian model/);
  for (const name of ['a.xlsx', 'a.csv.gz', 'a.json'])
    assert.match(await warningsOf('predict', { model, data, out: path(name) }), /will be plain CSV/);
  for (const name of ['a.CSV', 'a.txt', 'a'])
    assert.equal(await warningsOf('predict', { model, data, out: path(name) }), '');
});

test('a mistyped name is answered with the near ones', async () => {
  await assert.rejects(call('train', { ...training, target: 'Speceis' }), /Did you mean "Species"\?/);
  await assert.rejects(call('train', { ...training, exclude: ['Weight, Shelf'] }), /one at a time/);
  await assert.rejects(call('evaluate', { model: 'bird-forest', data }), /Did you mean "birds-forest"\?/);
  await assert.rejects(call('evaluate', { model, data: 'brids' }), /Did you mean "birds"\?/);
  assert.equal(didYouMean('z', ['x', 'y']), null);
  assert.equal(didYouMean('', ['x']), null);
});

test('a model in the place of data is called one', async () => {
  await assert.rejects(call('importData', { data: model }), /is a Riparian model, not data/);
});

test('testing on the training data draws a warning, under any of its names', async () => {
  for (const [trained, tested] of [
    [data, data],
    [data, 'birds'],
    ['birds', data],
  ]) {
    const { warnings } = await call('train', { ...training, data: trained, test: tested });
    assert.match(warnings.join(), /The test set is training data/);
  }
  assert.doesNotMatch(await warningsOf('train', { ...training, test: write(rows.slice(9)) }), /is training/);
});

test('a measurement as the target draws a warning whose advice works, and a code draws none', async () => {
  const weighing = { ...training, target: 'Weight' };
  assert.match(await warningsOf('train', weighing), /no regression/);
  assert.doesNotMatch(await warningsOf('train', { ...training, target: 'Shelf' }), /no regression/);
  const recipe = { version: 1, steps: [{ step: 'quantile-bins', columns: ['Weight'], bins: 4 }] };
  assert.equal((await call('train', { ...weighing, recipe })).classes, 4);
});

test('data without a column that the model leans on draws a warning', async () => {
  const lacking = write(rows.map(({ Weight, Shelf, Species }) => ({ Weight, Shelf, Species })));
  const leaning = /lacks [\d.]+% of the model's importance.*without "Colour"/;
  assert.match(await warningsOf('predict', { model, data: lacking, out: path() }), leaning);
  assert.match(await warningsOf('evaluate', { model, data: lacking }), leaning);
  assert.match(await warningsOf('monitor', { model, source: { type: 'replay', data: lacking } }), leaning);
});

test('a label that is read as missing is named, with the way to keep it', async () => {
  const graded = write(rows.map((row, index) => ({ ...row, Grade: ['None', 1, 2, 3][index % 4] })));
  const request = { data: graded, target: 'Grade', learner: 'tree' };
  assert.match(await warningsOf('train', request), /In "Grade", "None" counts as no label.*--column-missing/);
  const read = { columns: [{ name: 'Grade', missingWords: [] }] };
  assert.equal((await call('train', { ...request, read })).classes, 4);
});
