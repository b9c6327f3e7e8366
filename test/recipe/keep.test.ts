import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { openEngine } from '../../app/engine/engine.ts';
import { commandLine } from '../support/command-line.ts';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, write, path, workspace } = testEngine();

const rows = (count) =>
  makeRows(count, 1, (random) => ({
    size: random.below(9),
    colour: 'rgb'[random.below(3)],
    label: 'xy'[random.below(2)],
  }));
const recipe = {
  version: 1,
  description: 'It\'s "quoted"',
  steps: [{ step: 'map', columns: ['colour'], values: [['r', 'red']] }],
};

test('a working recipe belongs to one data set, and outlasts a new import and a restart', async () => {
  const file = write(rows(20), 'kept.csv');
  const { name } = await call('importData', { data: file });
  await call('saveRecipe', { data: name, recipe: { version: 1, steps: [{ step: 'drop-duplicates' }] } });
  await call('saveRecipe', { data: name, recipe });
  assert.deepEqual(await call('loadRecipe', { data: write(rows(20)) }), { version: 1, steps: [] });

  write(rows(30), 'kept.csv');
  assert.equal((await call('importData', { data: file })).rows, 30);
  const restarted = openEngine(workspace);
  assert.deepEqual(await restarted.call('loadRecipe', { data: name }).finally(restarted.close), recipe);
});

test('a recipe that is not valid is refused, and the kept one stays', async () => {
  const data = write(rows(20));
  await call('saveRecipe', { data, recipe });
  await assert.rejects(
    call('saveRecipe', { data, recipe: { version: 1, steps: [{ step: 'shuffle' }] } }),
    /not valid/,
  );
  await assert.rejects(
    call('saveRecipe', { data: 'unknown', recipe }),
    /no file or data set named "unknown"/,
  );
  assert.deepEqual(await call('loadRecipe', { data }), recipe);
});

test('a recipe file is read as it was written, and a missing one is named', async () => {
  const written = await call('writeRecipe', { recipe, out: path('recipe.json') });
  assert.deepEqual(JSON.parse(readFileSync(written.path, 'utf8')), recipe);
  assert.deepEqual(await call('readRecipe', written), recipe);
  await assert.rejects(call('readRecipe', { path: path('absent.json') }), {
    name: 'UserError',
    message: /absent\.json/,
  });
});

test('a model from before recipes has one without steps', async () => {
  const models = join(import.meta.dirname, '../fixtures/format-1/workspace/models');
  const model = join(models, readdirSync(models)[0]);
  const { target } = await call('describeModel', { model });
  assert.deepEqual(await call('modelRecipe', { model }), { version: 1, target, steps: [] });
});

test('"riparian recipe" gives a recipe that trains the same model again', async () => {
  const { run, succeed, json } = commandLine(
    process.execPath,
    join(import.meta.dirname, '../../cli/main.ts'),
  );
  const [data, model, out] = [write(rows(200)), path('model.riparian'), path('again.json')];
  const first = await call('train', { data, target: 'label', recipe, trees: 3, out: model });

  assert.deepEqual(JSON.parse(await succeed('recipe', model)), { ...recipe, target: 'label' });
  assert.equal((await json('recipe', model, '--out', out)).target, 'label');
  assert.deepEqual((await call('train', { data, recipe: out, trees: 3 })).test, first.test);

  const overwriting = await run('recipe', model, '--out', model);
  assert.equal(overwriting.status, 1);
  assert.match(overwriting.stderr, /is an input of this job/);
});
