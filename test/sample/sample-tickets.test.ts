import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { parse } from 'csv-parse/sync';
import { SAMPLE_TARGET, writeSampleTickets } from '../../app/sample/sample-tickets.ts';

const folder = mkdtempSync(join(tmpdir(), 'riparian-sample-'));
after(() => rmSync(folder, { recursive: true }));

async function sampleText(rows, seed) {
  const path = join(folder, 'tickets.csv');
  await writeSampleTickets(path, rows, seed);
  return readFileSync(path, 'utf8');
}

const tickets = parse(await sampleText(10_001, 1), { columns: true });
const distinct = (...columns) => new Set(tickets.map((row) => columns.map((name) => row[name]).join())).size;

test('a seed always gives the same file, and another seed gives other tickets', async () => {
  assert.equal(await sampleText(50, 1), await sampleText(50, 1));
  assert.notEqual(await sampleText(50, 1), await sampleText(50, 2));
});

test('the file has exactly the rows asked for, a few of them duplicates', () => {
  const unique = distinct(...Object.keys(tickets[0]));
  assert.equal(tickets.length, 10_001);
  assert.ok(unique > 9900 && unique < 10_001);
  assert.equal(distinct('Ticket Number'), unique);
});

test('the columns include many classes, many streets, a give-away, dates and times', () => {
  assert.equal(distinct(SAMPLE_TARGET), 40);
  assert.equal(distinct('Payment Office'), 40);
  assert.equal(distinct(SAMPLE_TARGET, 'Payment Office'), 40);
  assert.ok(distinct('Street Name') > 2000);
  assert.ok(tickets.every((row) => /^\d\d\/\d\d\/2024$/.test(row['Issue Date'])));
  assert.ok(tickets.every((row) => /^((0[1-9]|1[0-2])[0-5]\d[AP])?$/.test(row['Issue Time'])));
});

test('streets lie in the same precincts under another seed', async () => {
  const place = (row) => `${row['Street Name']} ${row[SAMPLE_TARGET]}`;
  const known = new Set(tickets.map(place));
  const others = parse(await sampleText(1000, 2), { columns: true });
  assert.ok(others.filter((row) => known.has(place(row))).length > 800);
});
