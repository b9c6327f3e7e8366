import assert from 'node:assert/strict';
import { test } from 'node:test';
import { range } from '../../app/common/arrays.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { LiveModel } from '../../app/stream/live-model.ts';
import { DriftTracker } from '../../app/stream/health/drift.ts';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, write, path } = testEngine();

const normal = (random) =>
  Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
const pick = (random, values) => values[random.below(values.length)];
/** A few frequent values and a long tail, like street names. */
const longTail = (random, values) => Math.floor(values ** random.fraction());

function syntheticRow(random) {
  const signal = normal(random);
  return {
    signal: signal.toFixed(3),
    height: (170 + 10 * normal(random)).toFixed(2),
    refund: random.fraction() < 0.9 ? 0 : (100 * random.fraction()).toFixed(2),
    sparse: random.fraction() < 0.9 ? '' : normal(random).toFixed(2),
    colour: pick(random, ['red', 'red', 'green', 'blue', 'grey']),
    country: random.fraction() < 0.92 ? 'home' : `abroad ${random.below(30)}`,
    street: `street ${longTail(random, 50_000)}`,
    shop: `shop ${random.below(1000)}`,
    seen: new Date(Date.UTC(2020, 0, 1) + random.below(1e6) * 60_000).toISOString(),
    // The rare class is seldom the likeliest, so predictions are not distributed like labels.
    label: signal + normal(random) > 1.2 ? 'rare' : 'usual',
  };
}

async function train(rows, options = {}) {
  const out = path();
  const include = Object.keys(rows[0]).filter((column) => column !== 'label');
  await call('train', { data: write(rows), target: 'label', include, trees: 20, out, ...options });
  return readModelFile(out);
}

function score(model, rows) {
  const arrivals = rows.map((row) => ({ columns: Object.keys(row), values: Object.values(row) }));
  const { outcomes, codes } = new LiveModel('model', model).score(arrivals);
  assert.equal(outcomes.length, rows.length);
  return { predictions: outcomes.map(({ scored }) => scored), codes };
}

function replay(model, { predictions, codes }, windowRows) {
  const tracker = new DriftTracker(model);
  return predictions.flatMap(({ predictedClass }, row) => {
    tracker.add(codes, row, predictedClass);
    return (row + 1) % windowRows === 0 ? [tracker.closeWindow()] : [];
  });
}

const named = ({ columns }) => columns.filter(({ drifted }) => drifted).map(({ column }) => column);
const columnOf = ({ columns }, name) => columns.find(({ column }) => column === name);
const alarms = (reports) =>
  new Set(
    reports.flatMap((report) => [...named(report), ...(report.predictions.drifted ? ['predictions'] : [])]),
  );

const model = await train(makeRows(6000, 1, syntheticRow));
const fresh = makeRows(20_000, 2, syntheticRow);
const freshScored = score(model, fresh);

/** 1,000 plain rows, `count` changed ones, and 1,000 plain ones. */
function withShift(column, change, count) {
  const rows = makeRows(2000 + count, 3, (random, index) => {
    const row = syntheticRow(random);
    return index < 1000 || index >= 1000 + count ? row : { ...row, [column]: change(row[column], random) };
  });
  return score(model, rows);
}

for (const windowRows of [1, 10, 50, 500, 5000]) {
  test(`fresh rows from the same source raise nothing in windows of ${windowRows}`, () => {
    const reports = replay(model, freshScored, windowRows);
    assert.deepEqual(alarms(reports), new Set());
    assert.equal(reports.at(-1).rows, Math.max(windowRows, 500));
  });
}

test('levels that training never saw are expected at their natural rate', () => {
  const [report] = replay(model, freshScored, 20_000);
  assert.ok(columnOf(report, 'street').unseenRate > 0.25);
  assert.deepEqual(named(report), []);
});

test('the noise of a small training table is not taken for drift', async () => {
  for (const seed of range(5)) {
    const small = await train(makeRows(150, 10 + seed, syntheticRow));
    assert.deepEqual(alarms(replay(small, score(small, fresh), 5000)), new Set());
  }
});

test('duplicate training rows do not make the unseen levels of fresh rows look like drift', async () => {
  const rows = makeRows(2000, 4, syntheticRow);
  const doubled = await train([...rows, ...rows]);
  assert.ok(!alarms(replay(doubled, score(doubled, fresh), 500)).has('street'));
});

test('dozens of columns stay quiet over thousands of windows', async () => {
  const wideRow = (random) => ({
    ...Object.fromEntries(range(20).map((index) => [`number ${index}`, normal(random).toFixed(2)])),
    ...Object.fromEntries(
      range(20).map((index) => [`text ${index}`, `v${longTail(random, 3 + index ** 3)}`]),
    ),
    label: pick(random, ['a', 'b']),
  });
  const wide = await train(makeRows(2000, 5, wideRow), { trees: 5 });
  assert.deepEqual(alarms(replay(wide, score(wide, makeRows(20_000, 6, wideRow)), 10)), new Set());
});

test('a profile of only a sample of the training rows is as quiet, and still finds new values', async () => {
  const narrowRow = (random) => ({ street: `s${longTail(random, 1e6)}`, label: pick(random, ['a', 'b']) });
  const large = await train(makeRows(200_000, 7, narrowRow), { trees: 2, maxDepth: 2 });
  assert.ok(large.profile.rows < large.report.trainRows);
  const rows = makeRows(20_000, 8, narrowRow);
  assert.deepEqual(alarms(replay(large, score(large, rows), 5000)), new Set());
  const renamed = rows.slice(0, 200).map((row) => ({ ...row, street: `new ${row.street}` }));
  assert.deepEqual(named(replay(large, score(large, renamed), 200)[0]), ['street']);
});

for (const [title, column, change, windowRows] of [
  ['a category that became constant', 'colour', () => 'red', 200],
  ['a category with new values', 'colour', (value) => `dark ${value}`, 200],
  ['a category with a changed mix', 'colour', (value, random) => pick(random, [value, value, 'blue']), 500],
  ['a nearly constant category that lost its other values', 'country', () => 'home', 500],
  ['a many-valued column with all-new values', 'street', (value) => `new ${value}`, 200],
  [
    'a many-valued column that narrowed to a few values',
    'shop',
    (_, random) => `shop ${random.below(8)}`,
    200,
  ],
  ['a number shifted by half a standard deviation', 'height', (value) => Number(value) + 5, 500],
  ['a number that spread about its mean', 'height', (value) => 170 + 2 * (value - 170), 500],
  ['a number in other units', 'height', (value) => value / 2.54, 200],
  ['a mostly zero number that was scaled', 'refund', (value) => value * 100, 500],
  ['a number that went missing', 'height', () => '', 200],
  ['a sparse number that went missing', 'sparse', () => '', 500],
  ['a date that lost its time of day', 'seen', (value) => value.slice(0, 10), 200],
]) {
  test(`${title} is named first and alone within ${windowRows} rows, and clears afterwards`, () => {
    const reports = replay(model, withShift(column, change, windowRows), windowRows);
    const shifted = 1000 / windowRows;
    assert.deepEqual(alarms(reports.slice(0, shifted)), new Set());
    assert.deepEqual(named(reports[shifted]), [column]);
    assert.equal(reports[shifted].columns[0].column, column);
    assert.deepEqual(alarms(reports.slice(shifted + Math.ceil(500 / windowRows))), new Set());
  });
}

test('in windows of one row a shift is raised once and cleared once', () => {
  const reports = replay(
    model,
    withShift('height', (value) => Number(value) + 5, 2000),
    1,
  );
  const states = reports.map((report) => named(report).join());
  assert.deepEqual(
    states.filter((state, index) => state !== states[index - 1]),
    ['', 'height', ''],
  );
});

test('predictions drift when a column that decides them does', () => {
  const [, shifted, after] = replay(
    model,
    withShift('signal', (value) => Number(value) + 2, 1000),
    1000,
  );
  assert.deepEqual([shifted.predictions.drifted, after.predictions.drifted], [true, false]);
});

test('a change too small to matter has a score in a large window, but is not drift', () => {
  const rows = fresh.map((row) => ({ ...row, height: Number(row.height) + 1.7 }));
  const [{ columns }] = replay(model, score(model, rows), 20_000);
  assert.equal(columns[0].column, 'height');
  assert.ok(columns[0].score > 0.03 && !columns[0].drifted);
});

test('rates of missing and unseen values are shares of the recent rows', () => {
  const rows = fresh.slice(0, 1100).map((row, index) => ({
    ...row,
    colour: index < 1000 ? 'red' : ['', 'pink', 'pink', 'red'][index % 4],
    height: '',
  }));
  const scored = score(model, rows);
  const tracker = new DriftTracker(model);
  const [, report] = [range(1000), range(100).map((row) => 1000 + row)].map((window) => {
    for (const row of window) tracker.add(scored.codes, row, 0);
    return tracker.closeWindow();
  });
  const rates = ({ missingRate, unseenRate }) => [missingRate, unseenRate];
  assert.deepEqual(rates(columnOf(report, 'colour')), [0.05, 0.1]);
  assert.deepEqual(rates(columnOf(report, 'height')), [1, 0]);
  assert.ok(columnOf(report, 'height').score > 0.99);
});

test('there is no report before the first row, and an empty window repeats the last', () => {
  const tracker = new DriftTracker(model);
  assert.equal(tracker.closeWindow(), null);
  tracker.add(freshScored.codes, 0, 0);
  const report = tracker.closeWindow();
  assert.deepEqual([report.rows, report.columns.length], [1, 9]);
  assert.equal(tracker.closeWindow(), report);
});

test('the training file, replayed, has not drifted', async () => {
  const rows = makeRows(3000, 77, syntheticRow);
  const replayed = await train(rows, { trees: 3 });
  assert.deepEqual(replay(replayed, score(replayed, rows), 1000).flatMap(named), []);
});
