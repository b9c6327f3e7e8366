import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { testEngine } from './support/engine.ts';

// Written by the first release. These files never change.
const fixture = join(import.meta.dirname, 'fixtures', 'format-1');

test('a workspace, data set and model of format 1 open whole, and predict as they did', async () => {
  const { call, workspace, path } = testEngine();
  cpSync(join(fixture, 'workspace'), workspace, { recursive: true });

  const [dataset] = await call('listDatasets', {});
  assert.deepEqual([dataset.name, dataset.rows, dataset.rejectedRows], ['synthetic', 240, 1]);
  assert.deepEqual((await call('profile', { data: 'synthetic' })).keys, ['id']);
  assert.equal((await call('listRejectedRows', { data: 'synthetic' }))[0].line, 8);
  assert.equal((await call('describeModel', { model: 'model' })).trees, 8);

  const out = path();
  await call('predict', { model: 'model', data: 'synthetic', out, id: 'id', probabilities: true });
  assert.equal(readFileSync(out, 'utf8'), readFileSync(join(fixture, 'predictions.csv'), 'utf8'));
  assert.equal((await call('train', { data: 'synthetic', target: 'y', trees: 2 })).classes, 3);
});
