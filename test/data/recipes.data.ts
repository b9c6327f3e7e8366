import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { testEngine } from '../support/engine.ts';

const folder = process.env.RIPARIAN_DATA;
assert.ok(folder, 'Set RIPARIAN_DATA to the folder of public data sets.');
const { call, predict } = testEngine();

function example(name, dataset, ending = 'csv') {
  const recipe = join(import.meta.dirname, '../../examples/recipes', `${name}.json`);
  const data = join(folder, dataset, `train.${ending}`);
  return {
    rows: () => parse(readFileSync(data), { columns: true }),
    async preview() {
      const { fault, rows, columns, firstRows } = await call('previewRecipe', { data, recipe });
      assert.equal(fault, null);
      const named = (row) => Object.fromEntries(columns.map(({ name }, index) => [name, row[index]]));
      return { rows, first: firstRows.map(named) };
    },
    train: (trees) => call('train', { data, recipe, trees, test: join(folder, dataset, `test.${ending}`) }),
  };
}

function assertReaches(t, { test: metrics }, floor) {
  t.diagnostic(`accuracy ${metrics.accuracy.toFixed(4)}, log loss ${metrics.logLoss.toFixed(4)}`);
  assert.ok(metrics.accuracy >= floor, String(metrics.accuracy));
}

const readsAnyOf = ({ features }, columns) => columns.filter((column) => features.includes(column));

test('NYC precinct: rare precincts go from training, and every test row is scored', async (t) => {
  const precinct = example('nyc-precinct', 'nyc-parking');
  const classes = Object.values(Object.groupBy(precinct.rows(), (row) => row['Violation Precinct']));
  const frequent = classes.filter((rows) => rows.length >= 5);

  const { first } = await precinct.preview();
  assert.deepEqual(
    [first[0]['Violation Time'], first[0]['Violation Time time of day']],
    ['0148P', '12:00–16:00'],
  );
  assert.ok(
    first.some((row) => row['Vehicle Year'] === '') && first.every((row) => row['Vehicle Year'] !== '0'),
  );

  const report = await precinct.train(30);
  assert.deepEqual([report.classes, report.trainRows], [frequent.length, frequent.flat().length]);
  assert.equal(report.test.rows, 4160);
  assert.deepEqual(readsAnyOf(report, ['Violation Location', 'Time First Observed']), []);
  assertReaches(t, report, 0.97);
});

test('NYC county: nine spellings become five counties, in training and in the test set', async (t) => {
  const county = example('nyc-county', 'nyc-parking');
  assert.equal((await county.preview()).rows, county.rows().filter((row) => row['Violation County']).length);

  const report = await county.train(30);
  assert.deepEqual(report.test.classes.map(({ label }) => label).sort(), ['BX', 'K', 'NY', 'Q', 'R']);
  assert.deepEqual(readsAnyOf(report, ['Violation Precinct', 'Violation Location', 'Issuer Precinct']), []);
  assertReaches(t, report, 0.98);
});

test('US accidents: gaps are filled, times go to UTC, and what is known afterwards is dropped', async (t) => {
  const accidents = example('us-accidents', 'us-accidents');
  const { first } = await accidents.preview();
  // 16:00 on a Monday in California's winter, and 09:20 in Pennsylvania's summer.
  assert.deepEqual([first[0]['Start_Time weekday'], first[0]['Start_Time hour']], ['Monday', '16']);
  assert.deepEqual(
    [first[0].Start_Time, first[1].Start_Time],
    ['2020-12-01 00:00:00', '2020-04-29 13:20:29'],
  );
  assert.equal(first[2]['Precipitation(in)'], '0.0');
  assert.notEqual(first[0].Region, first[1].Region);

  const report = await accidents.train(30);
  assert.deepEqual(readsAnyOf(report, ['End_Time', 'End_Lat', 'Distance(mi)', 'Country']), []);
  assertReaches(t, report, 0.8);
});

test('SF crime: the model labels the reports that lack a description and a resolution', async (t) => {
  const crime = example('sf-crime', 'sf-crime', 'csv.gz');
  const lines = (name) =>
    gunzipSync(readFileSync(join(folder, 'sf-crime', name)))
      .toString()
      .trimEnd()
      .split('\n')
      .slice(1);

  const report = await crime.train(10);
  assert.equal(report.trainRows, new Set(lines('train.csv.gz')).size);
  assert.deepEqual(report.features, ['Dates', 'PdDistrict', 'Address', 'X', 'Y']);
  assert.ok(report.columns.some(({ column, used }) => column === 'Area' && used));
  assertReaches(t, report, 0.305);
  assert.ok(report.test.logLoss <= 2.36, String(report.test.logLoss));

  const predictions = await predict(report.model.path, join(folder, 'sf-crime/unlabelled.csv.gz'), {
    id: 'Id',
  });
  assert.deepEqual(
    predictions.map(({ Id }) => Id),
    lines('unlabelled.csv.gz').map((line) => line.split(',')[0]),
  );
  const labels = new Set(report.test.classes.map(({ label }) => label));
  assert.ok(predictions.every(({ prediction }) => labels.has(prediction)));
  assert.ok(new Set(predictions.map(({ prediction }) => prediction)).size >= 10);
});
