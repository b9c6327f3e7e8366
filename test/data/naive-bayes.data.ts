import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { countBelow } from '../../app/common/arrays.ts';
import { bayesLearner } from '../../app/learn/bayes/bayes-learner.ts';
import { chooseCuts } from '../../app/recipe/cuts.ts';
import { testEngine } from '../support/engine.ts';
import { category, number, trainingSet } from '../support/training-set.ts';

const folder = process.env.RIPARIAN_DATA;
assert.ok(folder, 'Set RIPARIAN_DATA to the folder of public data sets.');
const { call } = testEngine();

/** The best that test/oracle/naive_bayes_stream.py prints for each. */
const SCIKIT_LEARN = { electricity: 0.7432, crime: 0.2695 };

test('naive Bayes reaches accuracy 0.95 on NYC county', async (t) => {
  const { accuracy, logLoss } = (
    await call('train', {
      data: join(folder, 'nyc-parking', 'train.csv'),
      test: join(folder, 'nyc-parking', 'test.csv'),
      target: 'Violation County',
      exclude: ['Violation Precinct', 'Violation Location', 'Issuer Precinct'],
      learner: 'naive-bayes',
    })
  ).test;
  t.diagnostic(`accuracy ${accuracy.toFixed(4)}, log loss ${logLoss.toFixed(4)}`);
  assert.ok(accuracy >= 0.95, String(accuracy));
});

/** Quicker than a CSV parser, and enough for these files. A comma between quotes is dropped. */
function parse(bytes) {
  const lines = String(bytes).trimEnd().split(/\r?\n/);
  return lines.map((line) => line.replace(/"[^"]*"/g, (cell) => cell.replaceAll(',', '')).split(','));
}

/** Numbers the texts from 0, in the order in which they first appear. */
function numbered(texts) {
  const numbers = new Map();
  const codes = texts.map((text) => numbers.get(text) ?? numbers.set(text, numbers.size).size - 1);
  return { codes, shape: category(numbers.size) };
}

function binned(texts) {
  const values = texts.map(Number);
  const cuts = chooseCuts(values, new Array(values.length).fill(1));
  return { codes: values.map((value) => 1 + countBelow(cuts, value)), shape: number(cuts.length + 2) };
}

/** Each batch but the first is scored before it is learned from. The last column is the class. */
function assertStreamAccuracy(t, columns, batchRows, peer) {
  const shapes = columns.map(({ shape }) => shape);
  const classes = shapes.pop().codes;
  const rows = columns[0].codes.map((_, row) => columns.map(({ codes }) => codes[row]));
  const increment = bayesLearner.increment({ seed: 1, classWeights: 'none' }, null);
  let right = 0;
  for (let start = 0; start < rows.length; start += batchRows) {
    const batch = trainingSet(shapes, classes, rows.slice(start, start + batchRows));
    const { matrix, features } = batch;
    if (start > 0) {
      bayesLearner
        .createScorer(increment.current().classifier, features, classes)
        .score(
          matrix.segments[0],
          matrix.rows,
          (row, predicted) => (right += Number(predicted === matrix.classes[row])),
        );
    }
    increment.update(batch);
  }
  const accuracy = right / (rows.length - batchRows);
  t.diagnostic(`accuracy ${accuracy.toFixed(4)}`);
  assert.ok(accuracy >= peer - 0.01, String(accuracy));
}

test('batch by batch on electricity, naive Bayes is within a point of scikit-learn', (t) => {
  const [header, ...rows] = parse(readFileSync(join(folder, 'other', 'electricity.csv')));
  const columns = header.map((name, column) =>
    (name === 'class' ? numbered : binned)(rows.map((row) => row[column])),
  );
  assertStreamAccuracy(t, columns, 1000, SCIKIT_LEARN.electricity);
});

test('batch by batch on SF crime, naive Bayes is within a point of scikit-learn', (t) => {
  const [header, ...rows] = parse(gunzipSync(readFileSync(join(folder, 'sf-crime', 'train.csv.gz'))));
  const [dates, ...others] = ['Dates', 'DayOfWeek', 'PdDistrict', 'Address', 'Category']
    .map((name) => header.indexOf(name))
    .map((column) => rows.map((row) => row[column]));
  const hours = dates.map((date) => date.slice(11, 13));
  assertStreamAccuracy(t, [hours, ...others].map(numbered), 50_000, SCIKIT_LEARN.crime);
});
