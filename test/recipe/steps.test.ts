import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { readModelFile } from '../../app/model/model-file.ts';
import { zoneConverter } from '../../app/recipe/prepare/time-zones.ts';
import { formatRecipe, parseRecipe } from '../../app/recipe/recipe-file.ts';
import { LiveModel } from '../../app/stream/live-model.ts';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, callWithWarnings, write, predict } = testEngine();
const recipeOf = (steps) => ({ version: 1, steps });

const small = write(
  [
    'state,county,age,code,when,zone',
    'NY,K,10,007,2017-03-12 06:59,America/New_York',
    'NY,BK,20,7,2017-03-12 07:00,US/Eastern',
    'NJ,K,,8,2017-12-31 23:30,+05:30',
    'NY,Q,60,9,,Mars',
    'NY,K,10,007,2017-03-12 06:59,America/New_York',
    'CT,NULL,NA,9,2016-02-29 12:00,UTC',
  ].join('\n'),
);

async function prepared(steps, data = small) {
  const { fault, columns, firstRows } = await call('previewRecipe', { data, recipe: recipeOf(steps) });
  assert.equal(fault, null);
  return Object.fromEntries(columns.map(({ name }, at) => [name, firstRows.map((row) => row[at]).join('|')]));
}

const age = ['age'];
const county = ['county'];
const CASES = [
  [{ step: 'filter', column: 'state', is: ['NY'] }, { county: 'K|BK|Q|K' }],
  [{ step: 'filter', column: 'State', isNot: ['NY'] }, { state: 'NJ|CT' }],
  [{ step: 'filter', column: 'code', is: [7] }, { code: '007|7|007' }],
  [{ step: 'filter', column: 'age', min: 20, max: 60 }, { age: '20|60' }],
  [{ step: 'filter', column: 'when', max: '2017-01-01' }, { state: 'CT' }],
  [{ step: 'filter', column: 'age', present: false }, { state: 'NJ|CT' }],
  [{ step: 'drop-duplicates' }, { county: 'K|BK|K|Q|' }],
  [{ step: 'drop-duplicates', columns: ['state', 'county'] }, { county: 'K|BK|K|Q|' }],
  [{ step: 'drop-duplicates', columns: ['state'] }, { state: 'NY|NJ|CT' }],
  [{ step: 'drop-rare-rows', column: 'county', minRows: 2 }, { county: 'K|K|K|' }],
  [{ step: 'drop-columns', columns: age }, { age: undefined }],
  [
    { step: 'drop-by-missing', maxShare: 0.2 },
    { age: undefined, county: 'K|BK|K|Q|K|' },
  ],
  [
    { step: 'drop-by-distinct', max: 3 },
    { code: undefined, age: '10|20||60|10|' },
  ],
  [{ step: 'fill', columns: age, with: 'mean' }, { age: '10|20|25|60|10|25' }],
  [{ step: 'fill', columns: age, with: 'median' }, { age: '10|20|15|60|10|15' }],
  [{ step: 'fill', columns: county, with: 'mode' }, { county: 'K|BK|K|Q|K|K' }],
  [{ step: 'fill', columns: age, with: 'constant', value: 0 }, { age: '10|20|0|60|10|0' }],
  [{ step: 'fill', columns: county, with: 'level' }, { county: 'K|BK|K|Q|K|(missing)' }],
  [{ step: 'merge-rare', columns: county, minRows: 2 }, { county: 'K|(other)|K|(other)|K|' }],
  [
    {
      step: 'map',
      columns: county,
      values: [
        ['BK', 'K'],
        ['Q', ''],
      ],
    },
    { county: 'K|K|K||K|' },
  ],
  [{ step: 'blank-outside', columns: age, max: 20 }, { age: '10|20|||10|' }],
  [
    { step: 'time-parts', column: 'when', parts: ['year', 'month', 'day', 'weekday', 'hour', 'minute'] },
    {
      'when year': '2017|2017|2017||2017|2016',
      'when month': '3|3|12||3|2',
      'when day': '12|12|31||12|29',
      'when weekday': 'Sunday|Sunday|Sunday||Sunday|Monday',
      'when hour': '6|7|23||6|12',
      'when minute': '59|0|30||59|0',
    },
  ],
  [
    { step: 'time-of-day', column: 'when' },
    { 'when time of day': '04:00–08:00|04:00–08:00|20:00–24:00||04:00–08:00|12:00–16:00' },
  ],
  [
    { step: 'time-zone', column: 'when', zoneColumn: 'zone' },
    {
      when: '2017-03-12 01:59:00|2017-03-12 03:00:00|2018-01-01 05:00:00||2017-03-12 01:59:00|2016-02-29 12:00:00',
    },
  ],
  [{ step: 'scale', columns: age, method: 'min-max' }, { age: '0|0.2||1|0|' }],
  [{ step: 'quantile-bins', columns: age, bins: 2 }, { age: '1|2||2|1|' }],
  [{ step: 'index', columns: county }, { county: '0|1|0|2|0|' }],
  [
    { step: 'one-hot', columns: ['county', 'code'], maxLevels: 3 },
    { county: undefined, 'county=K': '1|0|1|0|1|0', 'code=007': '1|0|0|0|1|0', 'code=7': '0|1|0|0|0|0' },
  ],
  [
    { step: 'cross', columns: ['state', 'code'] },
    { 'state × code': 'NY × 7|NY × 7|NJ × 8|NY × 9|NY × 7|CT × 9' },
  ],
];

test('each step gives the values worked out by hand', async () => {
  for (const [step, expected] of CASES) {
    const columns = await prepared([step]);
    for (const name of Object.keys(expected))
      assert.equal(columns[name], expected[name], JSON.stringify(step));
  }
  const standard = (await prepared([{ step: 'scale', columns: age, method: 'standard' }])).age;
  assert.equal(Number(standard.split('|')[3]), 35 / Math.sqrt(425));
  assert.equal((await prepared([{ step: 'sample', share: 0.5 }])).state.split('|').length, 3);
  assert.match(
    (await prepared([{ step: 'hash', columns: county, buckets: 9 }])).county,
    /^([0-8])\|.\|\1\|.\|\1\|$/,
  );
});

test('clusters are the groups that the points were drawn around', async () => {
  const rows = makeRows(50, 1, (random, row) => ({
    x: 10 * (row % 3) + random.fraction(),
    y: random.fraction(),
  }));
  const { cluster } = await prepared([{ step: 'cluster', columns: ['x', 'y'], k: 3 }], write(rows));
  const names = cluster.split('|');
  assert.equal(new Set(names).size, 3);
  names.forEach((name, row) => assert.equal(name, names[row % 3]));
});

test('local times agree with the calendar of the runtime, and convert back', () => {
  const [toLocal, toUtc] = [zoneConverter('local'), zoneConverter('utc')];
  const zones = fc.constantFrom('America/Chicago', 'Australia/Lord_Howe', 'Asia/Kathmandu', 'Europe/London');
  const property = fc.property(fc.integer({ min: 0, max: 3e7 }), zones, (minutes, timeZone) => {
    const instant = new Date(minutes * 60_000);
    const local = toLocal([instant.toISOString(), timeZone]);
    assert.equal(local, instant.toLocaleString('sv-SE', { timeZone }));
    assert.equal(toLocal([toUtc([local, timeZone]), timeZone]), local);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  assert.equal(toUtc(['2017-11-05 01:30', 'America/New_York']), '2017-11-05 05:30:00');
  assert.equal(toUtc(['2017-11-05 02:30', 'America/New_York']), '2017-11-05 07:30:00');
});

test('a step that cannot run is named, with the cause', async () => {
  for (const [step, cause] of [
    [{ step: 'drop-columns', columns: ['height'] }, /no column "height"/],
    [{ step: 'scale', columns: county, method: 'standard' }, /"county" holds categories/],
    [{ step: 'filter', column: 'state', is: ['TX'] }, /leaves no rows/],
    [{ step: 'filter', column: 'when', min: 'soon' }, /"soon" is not a date/],
    [{ step: 'time-zone', column: 'when', zoneColumn: 'county' }, /holds no time zones/],
    [{ step: 'cross', columns: ['state', 'county'], as: 'age' }, /already a column "age"/],
  ]) {
    const recipe = recipeOf([{ step: 'drop-duplicates' }, step]);
    const { fault, steps, firstRows } = await call('previewRecipe', { data: small, recipe });
    assert.match(fault, cause);
    assert.match(fault, /^Step 2 /);
    assert.deepEqual([steps.length, firstRows.length], [1, 5]);
  }
});

test('a recipe file is read back as written, and a wrong or newer one is refused', () => {
  const recipe = parseRecipe(JSON.stringify({ ...recipeOf(CASES.map(([step]) => step)), target: 'y' }), 'r');
  assert.deepEqual(parseRecipe(formatRecipe(recipe), 'r'), recipe);
  assert.throws(() => parseRecipe('{"version":2}', 'r'), /newer Riparian/);
  assert.throws(() => parseRecipe('{"version":1,', 'r'), /not JSON/);
  assert.throws(() => parseRecipe('{"version":1,"steps":[{"step":"index"}]}', 'r'), /Step 1, columns/);
});

function trips(count, seed) {
  return makeRows(count, seed, (random) => {
    const [hour, place] = [random.below(24), random.below(3)];
    const borough = hour < 8 ? ['K', 'BK'][random.below(2)] : ['Q', 'M', 'X'][place];
    return {
      at: `2017-06-${13 + random.below(15)} ${hour}:${10 + random.below(50)}`,
      zone: 'UTC',
      x: (place + random.fraction() / 3).toFixed(4),
      y: random.fraction() < 0.1 ? '' : (random.fraction() / 3).toFixed(4),
      make: `make ${random.below(1 + random.below(40))}`,
      colour: ['red', 'blue', ''][random.below(3)],
      borough,
    };
  });
}

const TRIP_STEPS = [
  { step: 'map', columns: ['borough'], values: [['BK', 'K']] },
  { step: 'filter', column: 'borough', isNot: ['X'] },
  { step: 'time-zone', column: 'at', zoneColumn: 'zone' },
  { step: 'time-of-day', column: 'at' },
  { step: 'fill', columns: ['y'], with: 'mean' },
  { step: 'cluster', columns: ['x', 'y'], k: 4 },
  { step: 'merge-rare', columns: ['make'], minRows: 30 },
  { step: 'cross', columns: ['make', 'colour'], as: 'car' },
  { step: 'hash', columns: ['car'], buckets: 16 },
  { step: 'one-hot', columns: ['colour'] },
  { step: 'cross', columns: ['borough', 'make'], as: 'leak' },
  { step: 'drop-columns', columns: ['at', 'x', 'y'] },
];

test('the recipe travels in the model, and files and streams are prepared as the training rows were', async () => {
  const recipe = write(JSON.stringify({ ...recipeOf(TRIP_STEPS), target: 'borough' }), 'trips.json');
  const trained = await call('train', { data: write(trips(2000, 1)), recipe, trees: 10 });
  assert.deepEqual([trained.classes, trained.test.accuracy, trained.recipe.steps.length], [3, 1, 12]);
  assert.deepEqual(trained.features, ['at', 'zone', 'x', 'y', 'make', 'colour']);
  assert.deepEqual(
    trained.excluded.map(({ column }) => column),
    ['leak'],
  );

  const fresh = trips(300, 2);
  const { path } = trained.model;
  const metrics = await call('evaluate', { model: path, data: write(fresh) });
  assert.equal(metrics.unseenLabelRows, fresh.filter(({ borough }) => borough === 'X').length);
  const fromFile = await predict(path, write(fresh));
  const live = new LiveModel('model', await readModelFile(path));
  fresh.forEach((row, index) => {
    const { scored } = live.score([{ json: Buffer.from(JSON.stringify(row)) }]).outcomes[0];
    assert.deepEqual(
      [scored.predicted, scored.actual],
      [fromFile[index].prediction, row.borough.replace('B', '')],
    );
    assert.ok(Math.abs(scored.confidence - fromFile[index].confidence) < 1e-8);
  });

  const damaged = write(fresh.map((row) => ({ ...row, at: 'noon' })));
  const { warnings } = await callWithWarnings('evaluate', { model: path, data: damaged });
  assert.match(warnings.join(), /"at": 300 cells could not be read as a date/);
});

test('steps learn from the training rows alone', async () => {
  const rows = makeRows(500, 1, (random, row) => ({
    x: row ** 2,
    noise: random.below(3),
    y: random.below(2),
  }));
  const recipe = recipeOf([
    { step: 'scale', columns: ['x'], method: 'standard' },
    { step: 'drop-duplicates' },
  ]);
  const centre = async (request) => {
    const { model } = await call('train', { data: write(rows), target: 'y', recipe, trees: 1, ...request });
    return (await readModelFile(model.path)).recipe.derivations[0].operation.subtract;
  };
  const meanOfAll = (499 * 999) / 6;
  assert.equal(await centre({ test: write(rows) }), meanOfAll);
  assert.notEqual(await centre(), meanOfAll);
});

test('a target can be made by a step, from one column', async () => {
  const data = write(trips(600, 3));
  const train = (target, steps) => call('train', { data, target, recipe: recipeOf(steps), trees: 3 });
  const bins = await train('at time of day', [{ step: 'time-of-day', column: 'at', bins: 3 }]);
  assert.deepEqual([bins.classes, bins.features.includes('at')], [3, false]);
  assert.equal((await call('evaluate', { model: bins.model.path, data })).unseenLabelRows, 0);
  await assert.rejects(train('c', [{ step: 'cross', columns: ['make', 'colour'], as: 'c' }]), /from several/);
  await assert.rejects(train('make', [{ step: 'drop-columns', columns: ['make'] }]), /which is the target/);
  await assert.rejects(train(undefined, []), /Name the column to predict/);
});

test('a model with steps has the same bytes at any number of threads', async () => {
  const request = { data: write(trips(500, 4)), target: 'borough', recipe: recipeOf(TRIP_STEPS), trees: 3 };
  const bytes = async (threads) => readFileSync((await call('train', { ...request, threads })).model.path);
  assert.ok((await bytes(1)).equals(await bytes(3)));
});

test('a step sees the rows that a later step drops, in training as in the preview', async () => {
  const recipe = recipeOf([
    { step: 'drop-by-distinct', min: 2 },
    { step: 'one-hot', columns: ['colour'] },
    { step: 'cross', columns: ['colour=blue', 'make'] },
    { step: 'filter', column: 'colour=red', is: [1] },
    { step: 'drop-by-missing', maxShare: 0.01 },
    { step: 'fill', columns: ['x'], with: 'level' },
  ]);
  const request = { data: write(trips(400, 5)), target: 'borough', recipe };
  const { columns } = await call('previewRecipe', request);
  const planned = (await call('planTraining', request)).columns.filter(
    ({ verdict }) => verdict !== 'dropped-by-recipe',
  );
  assert.deepEqual(
    planned.map(({ column }) => column).sort(),
    columns
      .map(({ name }) => name)
      .filter((name) => name !== 'borough')
      .sort(),
  );
  assert.equal(columns.find(({ name }) => name === 'x').format, 'category');
});

test('a filled number is spelled as its column spells it', async () => {
  const data = write('rain,day\n0.0,1\n0.0,2\n,3\n1.50,4\n');
  for (const how of [{ with: 'median' }, { with: 'constant', value: 0 }])
    assert.equal(
      (await prepared([{ step: 'fill', columns: ['rain'], ...how }], data)).rain,
      '0.0|0.0|0.0|1.50',
    );
});
