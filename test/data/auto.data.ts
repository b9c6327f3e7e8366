import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { testEngine } from '../support/engine.ts';

const folder = process.env.RIPARIAN_DATA;
assert.ok(folder, 'Set RIPARIAN_DATA to the folder of public data sets.');
const { call } = testEngine();

test('auto reaches accuracy 0.825 on US accidents', async (t) => {
  const [data, testData] = ['train.csv', 'test.csv'].map((name) => join(folder, 'us-accidents', name));
  const report = await call('train', { data, test: testData, target: 'Severity', learner: 'auto' });
  t.diagnostic(`${report.learner}: accuracy ${report.test.accuracy.toFixed(4)}`);
  assert.ok(report.test.accuracy >= 0.825, String(report.test.accuracy));
});
