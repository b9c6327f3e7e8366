import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { testEngine } from '../support/engine.ts';

const folder = process.env.RIPARIAN_DATA;
assert.ok(folder, 'Set RIPARIAN_DATA to the folder of public data sets.');
const { call } = testEngine();

function files(name, ending = 'csv') {
  return { data: join(folder, name, `train.${ending}`), test: join(folder, name, `test.${ending}`) };
}
const precinct = { ...files('nyc-parking'), target: 'Violation Precinct' };
const precinctColumns = ['Violation Precinct', 'Violation Location', 'Issuer Precinct'];
const crime = { ...files('sf-crime', 'csv.gz'), target: 'Category' };

const GOALS = [
  ['NYC precinct', precinct, 'accuracy', 0.975],
  ['NYC precinct without the issuer’s', { ...precinct, exclude: ['Issuer Precinct'] }, 'accuracy', 0.83],
  ['NYC county', { ...precinct, target: 'Violation County', exclude: precinctColumns }, 'accuracy', 0.985],
  ['SF crime', { ...crime, exclude: ['Descript', 'Resolution'] }, 'logLoss', 2.25],
  ['Amazon access', { ...files('amazon-access'), target: 'ACTION' }, 'auc', 0.875],
  ['Adult', { ...files('adult'), target: 'income' }, 'accuracy', 0.865],
];

for (const [name, request, metric, goal] of GOALS) {
  test(`the default forest reaches ${metric} ${goal} on ${name}`, async (t) => {
    const value = (await call('train', request)).test[metric];
    t.diagnostic(`${metric} ${value.toFixed(4)}`);
    assert.ok(metric === 'logLoss' ? value <= goal : value >= goal, String(value));
  });
}

test('real leaks are left out unasked, and a merely strong column stays', async () => {
  const withVerdict = ({ columns }, wanted) =>
    columns.filter(({ verdict }) => verdict === wanted).map(({ column }) => column);
  for (const sample of [1000, undefined]) {
    assert.deepEqual(withVerdict(await call('planTraining', { ...precinct, sample }), 'leak'), [
      'Violation Location',
    ]);
  }
  const plan = await call('planTraining', precinct);
  assert.deepEqual(withVerdict(plan, 'strong'), ['Issuer Precinct']);
  assert.deepEqual(withVerdict(plan, 'identifier'), ['Summons Number', 'Plate ID']);
  assert.deepEqual(withVerdict(await call('planTraining', crime), 'leak'), ['Descript']);
});
