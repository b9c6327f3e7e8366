import assert from 'node:assert/strict';
import { test } from 'node:test';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, callWithWarnings, path, write } = testEngine();

test('training names what it takes as text, what it guessed, and labels that look alike', async () => {
  const rows = makeRows(200, 1, (random, index) => ({
    weight: `${random.below(900) / 10} kg`,
    floor: `${4 + random.below(9)}th`,
    amount: `${1 + random.below(9)},${100 + random.below(9)}`,
    y: index === 5 ? 'High' : ['low', 'high'][random.below(2)],
  }));
  const { warnings } = await call('planTraining', { data: write(rows), target: 'y' });
  assert.equal(warnings.length, 3);
  assert.match(warnings[0], /"High" and "high" look alike/);
  assert.match(warnings[1], /"weight": values such as "[\d.]+ kg" are read as text/);
  assert.match(warnings[2], /"amount": .*"\d,10\d".*--decimal-mark/);
});

test('a spreadsheet’s day numbers are named, and are dates once retyped', async () => {
  const data = write(makeRows(200, 2, (random) => ({ day: 42_740 + random.below(90), y: random.below(2) })));
  assert.match(
    (await call('planTraining', { data, target: 'y' })).warnings.join(),
    /"day": .*spreadsheet's dates/,
  );
  const recipe = { version: 1, steps: [{ step: 'retype', columns: ['day'], to: 'date' }] };
  const { warnings, columns } = await call('planTraining', { data, target: 'y', recipe });
  assert.doesNotMatch(warnings.join(), /"day"/);
  assert.match(columns[0].reason, /weekday/);
});

test('day numbers are named under the usual names of dates, and no others', async () => {
  const dates = ['Start_Time', 'created', 'shipped_at', 'paidOn'];
  const rows = makeRows(100, 3, (random) => ({
    ...Object.fromEntries(
      [...dates, 'salary', 'lon', 'timer'].map((name) => [name, 42_740 + random.below(90)]),
    ),
    y: random.below(2),
  }));
  const { warnings } = await call('planTraining', { data: write(rows), target: 'y' });
  assert.deepEqual(
    warnings.map((warning) => /^"(.+?)".*spreadsheet's dates/.exec(warning)?.[1]),
    dates,
  );
});

test('importing, training and scoring say that a zone is not applied', async () => {
  const timed = (zone) =>
    write(
      makeRows(100, 4, (random) => ({
        at: `2023-05-1${random.below(9)}T10:30:00${zone}`,
        y: random.below(2),
      })),
    );
  const { model } = await call('train', { data: timed('Z'), target: 'y', trees: 1 });
  for (const [zone, expected] of [
    ['+05:30', 1],
    ['+00:00', 0],
  ]) {
    const data = timed(zone);
    for (const [method, request] of [
      ['importData', { data }],
      ['train', { data, target: 'y', trees: 1 }],
      ['predict', { data, model: model.path, out: path() }],
    ]) {
      const { warnings } = await callWithWarnings(method, request);
      assert.equal(
        warnings.filter((warning) => /"at": .*zone is not applied/.test(warning)).length,
        expected,
        method,
      );
    }
  }
});

test('values that look alike are named on import and in training, until a recipe joins them', async () => {
  const data = write(
    makeRows(100, 5, (random, index) => ({
      town: index === 5 ? 'YORK' : ['York', 'Hull'][random.below(2)],
      y: random.below(2),
    })),
  );
  const named = /"town": "York" and "YORK" look alike/;
  assert.match((await callWithWarnings('importData', { data })).warnings.join(), named);
  assert.match((await call('planTraining', { data, target: 'y' })).warnings.join(), named);
  const recipe = { version: 1, steps: [{ step: 'map', columns: ['town'], values: [['YORK', 'York']] }] };
  assert.doesNotMatch((await call('planTraining', { data, target: 'y', recipe })).warnings.join(), named);
});

test('an identifier’s thousands settle the decimal mark of the other columns', async () => {
  const data = write(
    makeRows(50, 6, (random, index) => ({ id: `7.077.${100 + index}`, fee: `1.${100 + (index % 3)}` })),
  );
  const { result, warnings } = await callWithWarnings('profile', { data });
  assert.deepEqual(
    [result.columns[0].kind, result.columns[1].histogram.max, warnings],
    ['identifier', 1102, []],
  );
});

test('scoring says how it reads per cent signs under a name that already has one', async () => {
  const humid = (sign) =>
    write(
      makeRows(100, 7, (random) => ({ 'Humidity (%)': `${random.below(90)}${sign}`, y: random.below(2) })),
    );
  const { model } = await call('train', { data: humid(''), target: 'y', trees: 1 });
  const warningsOn = async (data) =>
    (await callWithWarnings('predict', { data, model: model.path, out: path() })).warnings;
  assert.match((await warningsOn(humid('%'))).join(), /"Humidity \(%\)": .*60% is 0\.6/);
  assert.deepEqual(await warningsOn(humid('')), []);
});
