import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { testEngine } from '../support/engine.ts';

const folder = process.env.RIPARIAN_DATA;
assert.ok(folder, 'Set RIPARIAN_DATA to the folder of public data sets.');
const { call } = testEngine();

const GOALS = { logistic: 0.97, sgd: 0.97, 'passive-aggressive': 0.97, 'naive-bayes': 0.95 };

for (const [learner, goal] of Object.entries(GOALS)) {
  test(`${learner} reaches accuracy ${goal} on NYC county`, async (t) => {
    const { accuracy, logLoss } = (
      await call('train', {
        data: join(folder, 'nyc-parking', 'train.csv'),
        test: join(folder, 'nyc-parking', 'test.csv'),
        target: 'Violation County',
        exclude: ['Violation Precinct', 'Violation Location', 'Issuer Precinct'],
        learner,
      })
    ).test;
    t.diagnostic(`accuracy ${accuracy.toFixed(4)}, log loss ${logLoss.toFixed(4)}`);
    assert.ok(accuracy >= goal, String(accuracy));
    assert.ok(logLoss <= 0.1, String(logLoss));
  });
}
