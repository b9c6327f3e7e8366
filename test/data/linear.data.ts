import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { testEngine } from '../support/engine.ts';

const folder = process.env.RIPARIAN_DATA;
assert.ok(folder, 'Set RIPARIAN_DATA to the folder of public data sets.');
const { call } = testEngine();

for (const learner of ['logistic', 'sgd', 'passive-aggressive']) {
  test(`${learner} reaches accuracy 0.97 on NYC county`, async (t) => {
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
    assert.ok(accuracy >= 0.97, String(accuracy));
    assert.ok(logLoss <= 0.1, String(logLoss));
  });
}
