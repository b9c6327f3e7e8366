import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readModelFile } from '../../app/model/model-file.ts';
import { fitRecipe } from '../../app/recipe/fit-recipe.ts';
import { planRecipe } from '../../app/recipe/plan.ts';
import { Workspace } from '../../app/store/workspace.ts';
import { makeRows, testContext, testEngine } from '../support/engine.ts';

const { call, write, workspace } = testEngine();
const context = testContext();

function tickets(count) {
  return makeRows(count, 1, (random, index) => {
    const zone = random.below(20);
    return {
      serial: 5e9 + index * 13,
      padded: String(zone).padStart(4, '0'),
      measured: zone + random.fraction() / 2,
      usually: random.fraction() < 0.95 ? zone : random.below(20),
      colour: ['red', 'blue'][random.below(2)],
      state: 'NY',
      unused: '',
      zone,
    };
  });
}

async function verdicts(rows, choices = {}) {
  const plan = await call('planTraining', { data: write(rows), target: 'zone', ...choices });
  return { plan, ...Object.fromEntries(plan.columns.map(({ column, verdict }) => [column, verdict])) };
}

async function planAndFit(rows, choices = {}) {
  const { name } = await call('importData', { data: write(rows) });
  const opened = new Workspace(workspace);
  const dataset = { path: opened.datasets.named(name).path, profile: await call('profile', { data: name }) };
  opened.close();
  const defaults = { target: 'y', recipe: null, include: [], exclude: [], only: [], holdOut: true, seed: 1 };
  const plan = await planRecipe(context, dataset, { ...defaults, ...choices });
  return { ...plan, recipe: await fitRecipe(context, plan) };
}

test('leaks, identifiers, constants and empty columns go, and a strong column stays with a warning', async () => {
  const { plan, ...found } = await verdicts(tickets(1000));
  assert.deepEqual(found, {
    serial: 'identifier',
    padded: 'leak',
    measured: 'leak',
    usually: 'strong',
    colour: 'used',
    state: 'constant',
    unused: 'empty',
  });
  assert.equal(plan.warnings.length, 1);
  assert.match(plan.warnings[0], /"usually": Very strong/);
  assert.ok(plan.columns.every(({ reason }) => reason.length > 10));
});

test('under 1,000 rows a perfect column stays, with a warning', async () => {
  assert.equal((await verdicts(tickets(999))).padded, 'strong');
});

test('a column that is right as often as the majority guess is no leak', async () => {
  const rows = makeRows(5000, 2, (random) => ({
    a: random.below(5),
    b: random.fraction(),
    zone: Number(random.below(300) === 0),
  }));
  const { a, b } = await verdicts(rows);
  assert.deepEqual([a, b], ['used', 'used']);
});

test('duplicate rows do not make a near-unique column look like a leak', async () => {
  const rows = makeRows(400, 3, (random) => ({
    note: `n${random.below(1e6)}`,
    x: random.fraction(),
    zone: random.below(3),
  }));
  const { note, x } = await verdicts(Array(5).fill(rows).flat());
  assert.deepEqual([note, x], ['used', 'used']);
});

test('the user can overrule every decision', async () => {
  const overruled = await verdicts(tickets(1200), { include: ['padded', 'serial'], exclude: ['Colour'] });
  assert.deepEqual(
    [overruled.padded, overruled.serial, overruled.colour],
    ['included-by-user', 'included-by-user', 'excluded-by-user'],
  );
  const request = { data: write(tickets(1200)), target: 'zone', trees: 5 };
  const { features, test: metrics } = await call('train', {
    ...request,
    only: ['padded', 'unused', 'serial'],
  });
  assert.deepEqual(features, ['serial', 'padded', 'unused']);
  assert.ok(metrics.accuracy > 0.99);
});

test('choices that make no sense are refused by name', async () => {
  const data = write(tickets(100));
  const refused = (choices, message) =>
    assert.rejects(call('train', { data, target: 'zone', ...choices }), message);
  await refused({ target: 'zoan' }, /no column "zoan".*"zone"/);
  await refused({ exclude: ['nope'] }, /no column "nope"/);
  await refused({ include: ['zone'] }, /is the target/);
  await refused({ include: ['state'], exclude: ['state'] }, /both included and excluded/);
  await refused({ target: 'unused' }, /no value in any row/);
  await refused({ exclude: ['padded', 'measured', 'usually', 'colour'] }, /No column is left/);
  await refused({ data: write(tickets(10_050)), target: 'serial' }, /more than 10,000 distinct/);
});

test('rows without a label are left out and counted', async () => {
  const rows = tickets(500).map((row, index) =>
    index % 10 ? row : { ...row, zone: index % 20 ? '' : 'NULL' },
  );
  const { plan } = await verdicts(rows);
  assert.deepEqual([plan.unlabelledRows, plan.trainRows + plan.testRows, plan.classes], [50, 450, 20]);
});

test('the split holds out a fifth, and never parts rows that differ only in their label', async () => {
  const rows = makeRows(6000, 4, (random) => ({
    a: random.below(40),
    b: random.below(30),
    y: random.below(3),
  }));
  const splits = [];
  for (const seed of [1, 2]) {
    const { split } = await planAndFit(rows, { seed });
    const sides = Map.groupBy(split.isTraining, (_, row) => `${rows[row].a} ${rows[row].b}`);
    assert.ok([...sides.values()].every((copies) => new Set(copies).size === 1));
    assert.ok(Math.abs(split.trainRows / rows.length - 0.8) < 0.01);
    splits.push(split.isTraining);
  }
  assert.notDeepEqual(...splits);
});

test('nothing of a held-out row reaches the recipe', async () => {
  const rows = makeRows(900, 5, (random) => ({
    word: `w${random.below(500)}`,
    x: random.below(1e5) / 8,
    y: random.below(2),
  }));
  const { split, recipe } = await planAndFit(rows);
  const training = rows.filter((_, row) => split.isTraining[row]);
  assert.ok(training.length < rows.length);
  assert.deepEqual(recipe, (await planAndFit(training, { holdOut: false })).recipe);
});

test('whole numbers are also categories only when they act as codes', async () => {
  const rows = makeRows(4000, 6, (random) => {
    const [age, code] = [random.below(80), random.below(80)];
    return { age, code, y: Number(age / 80 + ((code * 37) % 11) / 11 + random.fraction() > 1.5) };
  });
  const { recipe } = await planAndFit(rows);
  assert.deepEqual(
    recipe.columns.map(({ features }) => features.map(({ type }) => type)),
    [['number'], ['number', 'category']],
  );
});

test('the parts of dates and times are learned from, in either day order', async () => {
  const pad = (number) => String(number).padStart(2, '0');
  for (const order of ['month-first', 'day-first']) {
    const rows = (year) =>
      makeRows(1500, year, (random) => {
        const date = new Date(Date.UTC(year, 0, 1 + random.below(365)));
        const parts = [pad(date.getUTCMonth() + 1), pad(date.getUTCDate())];
        const hour = random.below(24);
        return {
          date: [...(order === 'day-first' ? parts.reverse() : parts), year].join('/'),
          time: `${pad(hour % 12 || 12)}${pad(random.below(60))}${hour < 12 ? 'A' : 'P'}`,
          y: `${date.getUTCDay() % 6 ? 'week' : 'weekend'} ${hour >= 9 && hour < 17 ? 'day' : 'night'}`,
        };
      });
    const trained = await call('train', {
      data: write(rows(2017)),
      test: write(rows(2019)),
      target: 'y',
      trees: 10,
    });
    assert.ok(trained.test.accuracy > 0.99, order);
    assert.equal((await readModelFile(trained.model.path)).recipe.inputs[0].dateOrder, order);
  }
});

test('a guess at the order of day and month is said aloud', async () => {
  const rows = makeRows(200, 7, (random) => ({
    date: `0${1 + random.below(9)}/0${1 + random.below(9)}/2020`,
    zone: random.below(2),
  }));
  assert.match((await verdicts(rows)).plan.warnings.join(), /"date": .*Read as month first/);
});

test('training that would not fit is refused with a sample that does, and the sample is reported', async (t) => {
  const rows = makeRows(60_000, 8, (random) => ({
    a: random.fraction(),
    b: random.fraction(),
    zone: random.below(2),
  }));
  const request = { data: write(rows), target: 'zone', threads: 1, maxDepth: 2 };
  const { memory } = await call('planTraining', request);
  assert.equal(memory.suggestedSample, null);

  process.env.RIPARIAN_MEMORY_MB = String(memory.neededBytes / 1e6 - 5);
  t.after(() => delete process.env.RIPARIAN_MEMORY_MB);
  const sample = (await call('planTraining', request)).memory.suggestedSample;
  await assert.rejects(call('train', request), new RegExp(`needs about .*--sample ${sample}`));
  const trained = await call('train', { ...request, sample });
  assert.equal(trained.train.rows + trained.test.rows, sample);
  assert.match(trained.warnings.join(), /Using a sample/);
});

test('where rows seldom repeat, each class gives its fifth, and duplicates stay together', async () => {
  const distinct = makeRows(5000, 9, (random) => ({
    x: random.fraction(),
    y: Math.floor(random.fraction() ** 3 * 5),
  }));
  const rows = [...distinct, ...distinct.slice(0, 500)];
  const { split } = await planAndFit(rows);
  assert.deepEqual(split.isTraining.slice(5000), split.isTraining.slice(0, 500));
  split.classCounts.forEach((count, y) => {
    assert.ok(Math.abs(count / rows.filter((row) => row.y === y).length - 0.8) < 0.01);
  });
});

test('a table of few combinations is not taught the opposite of its test rows, and gets a warning', async () => {
  const rows = makeRows(6000, 10, (random) => {
    const [a, b] = [random.below(2), random.below(20)];
    return { a: 'mf'[a], b: `c${b}`, y: random.fraction() < 0.85 ? a : 1 - a };
  });
  for (const seed of [1, 2, 3]) {
    const { test: metrics, warnings } = await call('train', {
      data: write(rows),
      target: 'y',
      trees: 20,
      seed,
    });
    assert.ok(metrics.accuracy > 0.8, String(metrics.accuracy));
    assert.match(warnings.join(), /Many rows repeat/);
  }
});

test('where one combination fills the table, training keeps at least two, and half of them all', async () => {
  for (const values of [2, 3, 10, 200]) {
    const rows = makeRows(3000, values, (random) => {
      const amount = random.fraction() < 0.8 ? 0 : 1 + random.below(values - 1);
      return { amount, y: Number(random.fraction() < (amount > 0 ? 0.9 : 0.2)) };
    });
    const { split } = await planAndFit(rows);
    const kept = new Set(rows.filter((_, row) => split.isTraining[row]).map(({ amount }) => amount));
    assert.ok(kept.size >= Math.max(2, 0.45 * values), `${kept.size} of ${values}`);
    assert.equal(split.testRows > 0, values > 2);
  }
});

test('a note that only one class has is a leak, though no two notes are alike', async () => {
  const rows = makeRows(2000, 11, (random, index) => {
    const zone = Number(random.below(4) === 0);
    return { note: zone ? `note ${index}` : '', x: random.fraction(), zone };
  });
  assert.equal((await verdicts(rows)).note, 'leak');
});

test('spellings that mean different things are not merged as numbers', async () => {
  const rows = makeRows(900, 12, (random) => {
    const version = ['1.1', '1.10', '1.2', '1.20'][random.below(4)];
    return { version, x: random.fraction(), y: version.length };
  });
  assert.equal((await call('train', { data: write(rows), target: 'y', trees: 10 })).test.accuracy, 1);
});

test('numbers that are lost as text, identifiers or malformed cells are warned of', async () => {
  const rows = makeRows(1500, 13, (random) => {
    const price = 1e6 + random.below(8e6);
    const level = random.below(25) ? random.fraction() : '>1';
    return { price, level, zone: Number(price > 5e6) };
  });
  const warnings = (await verdicts(rows)).plan.warnings.join('\n');
  for (const expected of [/"price": left out as an identifier/, /"level": .* not numbers/]) {
    assert.match(warnings, expected);
  }
});
