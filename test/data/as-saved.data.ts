import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import { testEngine } from '../support/engine.ts';

assert.ok(process.env.RIPARIAN_DATA, 'Set RIPARIAN_DATA to the folder of public data sets.');
const folder = join(process.env.RIPARIAN_DATA, 'nyc-parking');
const { call, predict, write } = testEngine();

function readRecords(path) {
  const text = readFileSync(path, 'utf8');
  if (!path.endsWith('.jsonl')) return parse(text, { columns: true });
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

const data = join(folder, 'train.csv');
const header = Object.keys(readRecords(data)[0]);
const letters = (name) => name.toLowerCase().replace(/[^a-z\d]/g, '');
const ZERO_PADDED = ['Violation Location', 'Issuer Command', 'Issuer Squad'];

/** Undoes by hand what R, pandas and the open-data API did to a row. */
function asPublished(record) {
  const cells = new Map(Object.entries(record).map(([name, value]) => [letters(name), value]));
  return Object.fromEntries(
    header.map((name) => {
      const value = (cells.get(letters(name)) ?? '')
        .replace(/^NA$/, '')
        .replace(/^0E-8$/, '0')
        .replace(/^(\d+)\.0+$/, '$1')
        .replace(/^(\d{4})-(\d\d)-(\d\d)T00:00:00\.000$/, '$2/$3/$1');
      return [name, ZERO_PADDED.includes(name) && /^\d+$/.test(value) ? value.padStart(4, '0') : value];
    }),
  );
}

for (const target of ['Violation Precinct', 'Violation County']) {
  const model = (await call('train', { data, target, trees: 20 })).model.path;
  for (const name of ['from-r.csv', 'from-pandas.csv', 'kaggle-51-columns.csv', 'open-data-api.jsonl']) {
    test(`${name} scores like its clean equivalent, for ${target}`, async () => {
      const saved = join(folder, 'as-saved', name);
      const clean = write(readRecords(saved).map(asPublished));
      assert.deepEqual(await predict(model, saved), await predict(model, clean));
      const [got, expected] = [
        await call('evaluate', { model, data: saved }),
        await call('evaluate', { model, data: clean }),
      ];
      assert.deepEqual([got.rows, got.accuracy], [expected.rows, expected.accuracy]);
    });
  }
}
