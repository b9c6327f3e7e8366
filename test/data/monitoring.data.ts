import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import { testEngine } from '../support/engine.ts';

const folder = process.env.RIPARIAN_DATA;
assert.ok(folder, 'Set RIPARIAN_DATA to the folder of public data sets.');
const { call, path, write } = testEngine();

const readRows = (file) => parse(readFileSync(file), { columns: true });
const files = (name) => ({ data: join(folder, name, 'train.csv'), test: join(folder, name, 'test.csv') });
const precinct = { ...files('nyc-parking'), target: 'Violation Precinct' };
const precinctColumns = ['Violation Precinct', 'Violation Location', 'Issuer Precinct'];

const REQUESTS = {
  'NYC precinct': precinct,
  'NYC precinct without the issuer’s': { ...precinct, exclude: ['Issuer Precinct'] },
  'NYC county': { ...precinct, target: 'Violation County', exclude: precinctColumns },
  Adult: { ...files('adult'), target: 'income' },
  'US accidents': { ...files('us-accidents'), target: 'Severity' },
  'Amazon access': { ...files('amazon-access'), target: 'ACTION' },
};

async function train(request) {
  const out = path();
  await call('train', { ...request, out });
  return out;
}

const models = new Map();
function modelOf(name) {
  if (!models.has(name)) models.set(name, train(REQUESTS[name]));
  return models.get(name);
}

async function replay(model, data, rows, limit?) {
  const windows = [];
  const onEvent = (event) => event.type === 'window' && windows.push(event);
  const request = { model, source: { type: 'replay', data }, window: { rows }, limit };
  return { totals: await call('monitor', request, { onEvent }), windows };
}

const named = ({ drift }) => drift.columns.filter(({ drifted }) => drifted).map(({ column }) => column);

for (const name of ['NYC precinct', 'Adult', 'US accidents', 'Amazon access']) {
  test(`a replay of the test set of ${name} raises no alert at any window size`, async () => {
    for (const rows of [1, 10, 50, 500, 5000]) {
      const { windows } = await replay(await modelOf(name), REQUESTS[name].test, rows, 2000 * rows);
      assert.ok(windows.length > 0);
      assert.deepEqual(
        windows.flatMap(({ alerts }) => alerts),
        [],
      );
    }
  });
}

for (const [name, column, title, change, rows] of [
  ['NYC precinct', 'Vehicle Make', 'becomes constant', () => 'FORD', 200],
  ['NYC precinct', 'Registration State', 'becomes constant', () => 'NY', 500],
  ['NYC precinct', 'Street Name', 'has all-new values', (value) => `New ${value}`, 200],
  ['NYC precinct', 'House Number', 'has all-new values', (value) => value && `${value}-X`, 500],
  ['NYC precinct', 'Issuer Precinct', 'goes missing', () => '', 200],
  ['Adult', 'age', 'rises by half a standard deviation', (value) => Number(value) + 7, 500],
  ['Adult', 'fnlwgt', 'doubles', (value) => 2 * value, 200],
  ['Adult', 'occupation', 'has new values', (value) => `Other ${value}`, 200],
  ['Adult', 'sex', 'changes its mix', (value) => (value === 'Male' ? 'Female' : 'Male'), 500],
]) {
  test(`when ${column} ${title} it is named alone within ${rows} rows, and clears afterwards`, async (t) => {
    const shifted = readRows(REQUESTS[name].test)
      .slice(0, 3000)
      .map((row, index) => (index >= 1000 && index < 2000 ? { ...row, [column]: change(row[column]) } : row));
    const { windows } = await replay(await modelOf(name), write(shifted), 10);
    const endingAt = (row) => windows[row / 10 - 1];
    t.diagnostic(
      `named after ${10 * (windows.findIndex((window) => named(window).length > 0) + 1) - 1000} rows`,
    );
    assert.deepEqual(new Set(windows.flatMap(named)), new Set([column]));
    assert.deepEqual(
      [1000, 1000 + rows, 2000, 2500].map((row) => named(endingAt(row))),
      [[], [column], [column], []],
    );
    const { drift, alerts } = endingAt(1000 + rows);
    assert.equal(drift.columns[0].column, column);
    assert.ok(alerts.some(({ kind, message }) => kind === 'drift' && message.includes(column)));
  });
}

for (const [name, request] of Object.entries(REQUESTS)) {
  for (const holdsOut of [false, true]) {
    const training = holdsOut ? 'with rows held out' : 'on every row';
    test(`accuracy on ${name}, trained ${training}, is estimated within 2 points without labels`, async (t) => {
      const model = await (holdsOut ? train({ ...request, test: undefined }) : modelOf(name));
      const rows = readRows(request.test).filter((row) => row[request.target] !== '');
      const { accuracy } = (await replay(model, write(rows), 500)).totals;
      for (const row of rows) delete row[request.target];
      const { totals, windows } = await replay(model, write(rows), 500);
      t.diagnostic(`true ${accuracy.toFixed(4)}, estimated ${totals.estimatedAccuracy.toFixed(4)}`);
      assert.equal(totals.labelled, 0);
      assert.ok(Math.abs(totals.estimatedAccuracy - accuracy) <= 0.02);
      assert.deepEqual(
        windows.flatMap(({ alerts }) => alerts),
        [],
      );
    });
  }
}

test('the electricity market, which drifts, is flagged in every window', async (t) => {
  const rows = readRows(join(folder, 'other', 'electricity.csv'));
  const model = await train({ data: write(rows.slice(0, 15_000)), target: 'class' });
  const { windows, totals } = await replay(model, write(rows.slice(-15_000)), 500);
  const withAlert = (wanted) => windows.filter(({ alerts }) => alerts.some(({ kind }) => kind === wanted));
  t.diagnostic(
    `${withAlert('accuracy').length} of ${windows.length} windows with an accuracy alert; ` +
      `true ${totals.accuracy.toFixed(4)}, estimated ${totals.estimatedAccuracy.toFixed(4)}`,
  );
  assert.equal(withAlert('drift').length, windows.length);
  assert.ok(withAlert('accuracy').length > 0);
  // The half hour of the day goes round as it always did.
  assert.ok(!windows.flatMap(named).includes('period'));
});
