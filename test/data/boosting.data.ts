import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { testEngine } from '../support/engine.ts';

const folder = process.env.RIPARIAN_DATA;
assert.ok(folder, 'Set RIPARIAN_DATA to the folder of public data sets.');
const { call } = testEngine();

const precinctColumns = ['Violation Precinct', 'Violation Location', 'Issuer Precinct'];
const GOALS = [
  ['adult', { target: 'income' }, 'accuracy', 0.873],
  ['airline-delays', { target: 'dep_delayed_15min' }, 'auc', 0.75],
  ['us-accidents', { target: 'Severity' }, 'accuracy', 0.835],
  ['amazon-access', { target: 'ACTION' }, 'auc', 0.885],
  ['nyc-parking', { target: 'Violation County', exclude: precinctColumns }, 'accuracy', 0.988],
];

for (const [name, request, metric, goal] of GOALS) {
  test(`default boosting reaches ${metric} ${goal} on ${name}`, async (t) => {
    const files = { data: join(folder, name, 'train.csv'), test: join(folder, name, 'test.csv') };
    const metrics = (await call('train', { ...files, ...request, learner: 'boosting' })).test;
    t.diagnostic(`${metric} ${metrics[metric].toFixed(4)}, log loss ${metrics.logLoss.toFixed(4)}`);
    assert.ok(metrics[metric] >= goal, String(metrics[metric]));
  });
}
