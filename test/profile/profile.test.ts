import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { readLayout } from '../../app/ingest/header.ts';
import { parseNumber } from '../../app/profile/cell-text.ts';
import { parseDate, parseTime } from '../../app/profile/dates.ts';
import { profileDataset } from '../../app/profile/profile-dataset.ts';
import { spellingWarnings } from '../../app/profile/spelling-warnings.ts';
import { withDatasetFile } from '../../app/store/dataset-file.ts';
import { writeDataset } from '../../app/store/write-dataset.ts';
import { makeRows, testContext, testEngine } from '../support/engine.ts';

const { call, callWithWarnings, write, path } = testEngine();
const context = testContext();
const pad = (number, digits) => String(number).padStart(digits, '0');

async function profileByName(rows) {
  const profile = await call('profile', { data: write(rows) });
  return { ...profile, by: Object.fromEntries(profile.columns.map((column) => [column.name, column])) };
}

test('counts equal those of plain sets, however the rows are chunked and the values shared out', async () => {
  const value = fc.oneof(
    fc.constantFrom('', ' ', 'NULL', 'a', ' a', 'a long value', 'a long valuE', 'é', '1234567', '12345678'),
    fc.nat(30).map(String),
  );
  const table = fc.array(fc.record({ x: value, y: fc.constantFrom('p', 'q') }), {
    minLength: 1,
    maxLength: 120,
  });
  const property = fc.asyncProperty(table, fc.integer({ min: 20, max: 400 }), async (rows, blockBytes) => {
    const stored = path();
    await writeDataset(context, await readLayout(write(rows)), stored, blockBytes);
    const profile = await withDatasetFile(stored, (file) =>
      profileDataset(context, file, {}, { dictionaryBytes: 100, rows: 30 }),
    );
    const present = rows.map(({ x }) => x.trim()).filter((x) => x !== '' && x !== 'NULL');
    const counts = Map.groupBy(present, String);
    const [{ missing, distinct, top }] = profile.columns;
    assert.deepEqual([missing, distinct], [rows.length - present.length, counts.size]);
    const largest = [...counts.values()].map(({ length }) => length).sort((a, b) => b - a);
    assert.deepEqual(
      top.map(({ count }) => count),
      largest.slice(0, 20),
    );
    for (const { value, count } of top) assert.equal(counts.get(value).length, count);
    assert.equal(profile.duplicateRows, rows.length - new Set(rows.map((row) => JSON.stringify(row))).size);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('each kind of column is recognised', async () => {
  const { columns } = await profileByName(
    makeRows(600, 1, (random, index) => ({
      'identifier: row number': (index * 7) % 600,
      'identifier: serial': 1e9 + random.below(8e9),
      'identifier: text': `K${random.below(1e9).toString(36)}`,
      'number: unique amounts': 900 + random.below(2e7),
      'number: fractions': random.fraction(),
      'number: with gaps': index % 3 ? random.below(50) : 'NA',
      'category: text': `street ${random.below(40)}`,
      'category: flag': index % 9 ? '' : 'yes',
      'date: month first': `${pad(1 + random.below(12), 2)}/${pad(1 + random.below(28), 2)}/2017`,
      'date: unique instants': new Date(1.4e12 + index * 7.7e6).toISOString(),
      'time: compact': `${pad(1 + random.below(12), 2)}${pad(random.below(60), 2)}${index % 2 ? 'A' : 'P'}`,
      'constant: one value': 'NY',
      'empty: blank': index % 2 ? '' : 'NULL',
    })),
  );
  for (const { name, kind } of columns) assert.equal(kind, name.split(':')[0], name);
});

test('a value too rare for the sample still keeps a column from being empty or constant', async () => {
  const rows = makeRows(400_000, 1, (_, index) => ({
    a: index === 1 ? 'x' : '',
    b: index === 2 ? 'x' : 'y',
  }));
  assert.deepEqual(
    (await profileByName(rows)).columns.map(({ kind }) => kind),
    ['category', 'category'],
  );
});

test('one value that the sample misses settles the spelling of its whole column', async () => {
  const rows = makeRows(400_000, 1, (_, index) => ({
    date: index === 1 ? '13/02/2017' : `0${1 + (index % 2)}/03/2017`,
    amount: index === 2 ? '0,5' : `${1 + (index % 2)},250`,
  }));
  const { by, columns } = await profileByName(rows);
  assert.partialDeepStrictEqual(by.date, {
    dateOrder: 'day-first',
    dateOrderIsGuess: false,
    malformed: 0,
    histogram: { min: Date.UTC(2017, 1, 13), max: Date.UTC(2017, 2, 2) },
  });
  assert.partialDeepStrictEqual(by.amount, { decimalMark: ',', histogram: { min: 0.5, max: 2.25 } });
  assert.deepEqual(spellingWarnings(columns), []);
});

test('import and profile warn of a guess until it is settled', async () => {
  const data = write('day,x\n01/02/2017,a\n03/04/2017,b\n');
  for (const method of ['importData', 'profile'])
    assert.match((await callWithWarnings(method, { data })).warnings.join(), /"01\/02\/2017".*--date-order/);
  assert.deepEqual(
    (await callWithWarnings('profile', { data, read: { dateOrder: 'day-first' } })).warnings,
    [],
  );
});

test('missing words are counted one by one', async () => {
  const { by } = await profileByName(['a', 'NULL', ' NA', 'NA', ''].map((x) => ({ x, y: 1 })));
  assert.equal(by.x.missing, 4);
  assert.deepEqual(by.x.missingCounts, [
    { value: 'NA', count: 2 },
    { value: 'NULL', count: 1 },
  ]);
});

test('duplicates do not depend on quoting, and a key may repeat only with its whole row', async () => {
  const profile = await call('profile', { data: write('id,a,b\n1,x,y\n"1","x",y\n2,y,x\n3,x,y\n') });
  assert.deepEqual([profile.rows, profile.duplicateRows, profile.keys], [4, 1, ['id']]);
});

test('NA is missing, except among other two-letter codes', async () => {
  const { by } = await profileByName(
    ['NA', 'EU', 'AS'].map((region, row) => ({ region, sex: row ? 'male' : 'NA' })),
  );
  assert.deepEqual([by.region.missing, by.region.distinct, by.sex.missing, by.sex.distinct], [0, 3, 1, 1]);
});

test('a histogram holds every well-formed value in the bin that covers it', async () => {
  const values = makeRows(150_000, 2, (random, index) => (index === 7 ? -4000 : random.below(10_000) / 10));
  const { by } = await profileByName([...values, 'oops', ''].map((x) => ({ x, y: 1 })));
  const { min, max, mean, bins } = by.x.histogram;
  assert.deepEqual([min, max, by.x.malformed, by.x.missing], [-4000, 999.9, 1, 1]);
  assert.ok(Math.abs(mean - values.reduce((a, b) => a + b) / values.length) < 1e-6);
  assert.ok(bins.length <= 42);
  for (const { from, to, count } of bins)
    assert.equal(count, values.filter((x) => x >= from && x < to).length);
});

test('numbers, times and dates are read strictly', () => {
  assert.deepEqual(['7', '-.5', '1e3', '0E-8', '007'].map(parseNumber), [7, -0.5, 1000, 0, 7]);
  for (const space of ['', ...' \t\n\u00a0\u2003\u3000\ufeff']) {
    assert.deepEqual([`${space}12`, `0${space}`].map(parseNumber), [12, 0]);
    for (const text of ['', '0x1F', '0X1', '0b1', '0o7', 'Infinity', '-Infinity', '1e999', '1,5', '12a'])
      assert.ok(isNaN(parseNumber(space + text + space)), JSON.stringify(space + text));
  }
  assert.deepEqual(
    ['0144P', '1200A', '1200P', '0030A', '13:44', '1:44:30 pm'].map(parseTime),
    [824, 0, 720, 30, 824, 824.5],
  );
  for (const text of ['1344P', '0160A', '24:00', '0144']) assert.ok(isNaN(parseTime(text)), text);
  assert.equal(parseDate('03/02/2017', 'month-first'), Date.UTC(2017, 2, 2));
  assert.equal(parseDate('03.02.2017 1:44 PM', 'day-first'), Date.UTC(2017, 1, 3, 13, 44));
  assert.equal(parseDate('2016-02-29T23:59:01.000Z', 'day-first'), Date.UTC(2016, 1, 29, 23, 59, 1));
  for (const text of ['02/29/2017', '13/01/2017', '2017-01-01 x'])
    assert.ok(isNaN(parseDate(text, 'month-first')), text);
});
