import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import Sqlite from 'better-sqlite3';
import { migrate } from '../app/store/format-version.ts';
import { testEngine } from './support/engine.ts';

// Each was written by a release. These files never change.
const fixtureOf = (format) => join(import.meta.dirname, 'fixtures', `format-${format}`);

test('the first release’s workspace opens whole, with its run, and its model predicts as it did', async () => {
  const { call, workspace, path } = testEngine();
  const fixture = fixtureOf(1);
  cpSync(join(fixture, 'workspace'), workspace, { recursive: true });

  const [dataset] = await call('listDatasets', {});
  assert.deepEqual([dataset.name, dataset.rows, dataset.rejectedRows], ['synthetic', 240, 1]);
  assert.deepEqual((await call('profile', { data: 'synthetic' })).keys, ['id']);
  assert.equal((await call('listRejectedRows', { data: 'synthetic' }))[0].line, 8);
  assert.equal((await call('describeModel', { model: 'model' })).trees, 8);
  assert.equal((await call('listConnections', {}))[0].sasl.username, 'student');
  assert.partialDeepStrictEqual(await call('describeRun', { run: 1 }), {
    status: 'finished',
    totals: { rows: 50, windows: 3 },
  });
  assert.deepEqual(
    (await call('listWindows', { run: 1 })).map(({ rows }) => rows),
    [20, 20, 10],
  );
  assert.equal((await call('listPredictions', { run: 1, window: 1 }))[0].key, 't20');
  assert.deepEqual((await call('rowValues', { run: 1, row: 21 }))[0], { column: 'id', value: 't20' });

  const out = path();
  await call('predict', { model: 'model', data: 'synthetic', out, id: 'id', probabilities: true });
  assert.equal(readFileSync(out, 'utf8'), readFileSync(join(fixture, 'predictions.csv'), 'utf8'));
  assert.equal((await call('train', { data: 'synthetic', target: 'y', trees: 2 })).classes, 3);
});

test('the second release’s workspace opens whole, and a model of each learner predicts as it did', async () => {
  const { call, workspace, path } = testEngine();
  const fixture = fixtureOf(2);
  cpSync(join(fixture, 'workspace'), workspace, { recursive: true });

  assert.deepEqual((await call('listDatasets', {}))[0].read, { missingWords: ['none'] });
  const recipe = await call('readRecipe', { path: join(fixture, 'recipe.json') });
  assert.deepEqual([recipe.steps.length, await call('loadRecipe', { data: 'synthetic' })], [12, recipe]);
  assert.partialDeepStrictEqual(await call('describeRun', { run: 1 }), {
    name: 'first',
    totals: { rows: 80 },
  });
  assert.equal((await call('describeModel', { model: 'streamed' })).learner, 'sgd');

  const files = readdirSync(join(fixture, 'predictions'));
  assert.equal(files.length, 9);
  for (const file of files) {
    const out = path();
    await call('predict', { model: basename(file, '.csv'), data: 'synthetic', out });
    assert.equal(readFileSync(out, 'utf8'), readFileSync(join(fixture, 'predictions', file), 'utf8'), file);
  }
  assert.equal((await call('train', { data: 'synthetic', recipe, trees: 2 })).classes, 3);
});

test('migrations run once each, in order, and one that fails changes nothing', () => {
  const database = new Sqlite(':memory:');
  const steps = ['CREATE TABLE t (x); INSERT INTO t VALUES (1)', 'UPDATE t SET x = x * 10'];
  migrate(database, steps.slice(0, 1));
  assert.throws(() => migrate(database, [...steps, 'not SQL']), /syntax error/);
  migrate(database, steps);
  migrate(database, steps);
  assert.deepEqual(database.prepare('SELECT x FROM t').pluck().all(), [10]);
  assert.throws(() => migrate(database, steps.slice(0, 1)), /newer Riparian/);
});
