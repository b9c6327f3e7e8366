import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import * as fc from 'fast-check';
import { BlockParser } from '../../app/ingest/block-parser.ts';
import { BlockReader } from '../../app/ingest/blocks.ts';
import { readLayout } from '../../app/ingest/header.ts';
import { readRows } from '../../app/ingest/table.ts';
import { storedTable } from '../../app/store/split-table.ts';
import { writeDataset } from '../../app/store/write-dataset.ts';
import { testContext, testEngine } from '../support/engine.ts';

const { path, write } = testEngine();
const context = testContext();

async function read(contents, blockBytes = 65_536, options = {}) {
  const layout = await readLayout(write(contents, 'input.csv'), options);
  const reader = new BlockReader(layout, blockBytes);
  const parser = new BlockParser(layout);
  async function* chunks() {
    for await (const block of reader.blocks()) {
      yield* parser.parse(block);
      reader.release(block);
    }
  }
  const batches = await Array.fromAsync(readRows({ columns: layout.columns, chunks }));
  return {
    ...layout,
    rows: batches.flatMap(({ rows }) => rows),
    rejected: batches.flatMap(({ rejected }) => rejected),
  };
}

test('any valid CSV reads as csv-parse reads it, wherever the blocks are cut', async () => {
  const value = fc.string({ unit: fc.constantFrom(...'ab 1,;"\n\r\té漢😀\0'), maxLength: 14 });
  const field = fc
    .tuple(value, fc.boolean())
    .map(([text, quoted]) => (quoted || /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text));
  const isRow = (fields) => /[^\0- ]/.test(fields.join(''));
  const file = fc.record({
    lines: fc.array(fc.tuple(field, field, field).filter(isRow), { maxLength: 25 }),
    newline: fc.constantFrom('\n', '\r\n'),
    start: fc.constantFrom('', '\ufeff'),
    endsInNewline: fc.boolean(),
    encoding: fc.constantFrom('utf8', 'utf16le'),
    gzip: fc.boolean(),
    blockBytes: fc.integer({ min: 1, max: 200 }),
  });
  const property = fc.asyncProperty(
    file,
    async ({ lines, newline, start, endsInNewline, encoding, gzip, blockBytes }) => {
      const text = start + ['a,"b",c', ...lines.map(String)].join(newline) + (endsInNewline ? newline : '');
      const bytes = Buffer.from(encoding === 'utf8' || start ? text : `\ufeff${text}`, encoding);
      const { columns, rows, rejected } = await read(gzip ? gzipSync(bytes) : bytes, blockBytes);
      assert.deepEqual([columns, ...rows], parse(text, { bom: true, record_delimiter: newline }));
      assert.deepEqual(rejected, []);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('threads store what csv-parse reads, however files, blocks and threads divide the rows', async () => {
  const value = fc.string({ unit: fc.constantFrom(...'ab ,"\né'), maxLength: 6 });
  const line = fc.tuple(fc.nat(), value).map(([id, text]) => `${id},"${text.replaceAll('"', '""')}"\n`);
  const parts = fc.array(fc.array(line, { maxLength: 12 }), { minLength: 1, maxLength: 3 });
  const sizes = [fc.integer({ min: 1, max: 80 }), fc.integer({ min: 1, max: 2 })];
  const property = fc.asyncProperty(parts, ...sizes, async (files, blockBytes, threads) => {
    const stored = path();
    const layout = await readLayout(files.map((lines) => write(`id,text\n${lines.join('')}`)));
    await writeDataset({ ...context, threads }, layout, stored, blockBytes);
    const batches = await Array.fromAsync(readRows(storedTable(stored)));
    assert.deepEqual(
      batches.flatMap(({ rows }) => rows),
      parse(files.flat().join('')),
    );
  });
  await fc.assert(property, { seed: 3, numRuns: 40 });
});

test('the files of csv-spectrum read as it says', async () => {
  const folder = new URL('.', import.meta.resolve('csv-spectrum'));
  // The expected result of this one does not hold the values of its own CSV file.
  const names = readdirSync(new URL('csvs', folder)).filter((name) => name !== 'location_coordinates.csv');
  assert.ok(names.length > 10);
  for (const name of names) {
    const { columns, rows } = await read(readFileSync(new URL(`csvs/${name}`, folder)), 7);
    const objects = rows.map((row) => Object.fromEntries(columns.map((column, at) => [column, row[at]])));
    assert.deepEqual(
      objects,
      JSON.parse(readFileSync(new URL(`json/${name.replace('.csv', '.json')}`, folder), 'utf8')),
      name,
    );
  }
});

test('JSON Lines read as JSON.parse reads them, wherever the blocks are cut', async () => {
  const object = fc.dictionary(
    fc.constantFrom('a', 'é "b"', 'c\\'),
    fc.oneof(fc.jsonValue(), fc.string({ unit: 'binary' })),
    { minKeys: 1 },
  );
  const asCell = (value) => (typeof value === 'string' ? value : value === null ? '' : JSON.stringify(value));
  const property = fc.asyncProperty(
    fc.array(object, { minLength: 1 }),
    fc.integer({ min: 1, max: 90 }),
    async (objects, blockBytes) => {
      const { columns, rows } = await read(objects.map((one) => JSON.stringify(one)).join('\n'), blockBytes);
      assert.deepEqual(columns, [...new Set(objects.flatMap(Object.keys))]);
      assert.deepEqual(
        rows,
        objects.map((one) => columns.map((key) => asCell(one[key] ?? null))),
      );
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 100 });
});

test('broken CSV gives the same rows and rejections wherever the blocks are cut', async () => {
  const body = fc.string({ unit: fc.constantFrom(...'xy,,""\n\n\r'), minLength: 10, maxLength: 120 });
  const property = fc.asyncProperty(body, fc.integer({ min: 1, max: 40 }), async (text, blockBytes) => {
    assert.deepEqual(await read(`a,b\n${text}`, blockBytes), await read(`a,b\n${text}`));
  });
  await fc.assert(property, { seed: 2, numRuns: 400 });
});

test('bad rows are listed by line, and the rows around them survive', async () => {
  const lines = ['a,b', '1,"two', 'lines"', 'short', '', '1,2,3', '"open,4', '5" pipe,6', '\xff,7', '8,"cut'];
  const { rows, rejected } = await read(Buffer.from(lines.join('\n'), 'latin1'), 99, { encoding: 'utf-8' });
  assert.deepEqual(rows, [
    ['1', 'two\nlines'],
    ['5" pipe', '6'],
  ]);
  assert.deepEqual(rejected, [
    { line: 4, reason: 'It has 1 field, and the header has 2.', text: 'short' },
    { line: 6, reason: 'It has 3 fields, and the header has 2.', text: '1,2,3' },
    { line: 7, reason: 'A quoted field is not closed properly.', text: '"open,4' },
    { line: 9, reason: 'It is not UTF-8 text.', text: '\ufffd,7' },
    { line: 10, reason: 'A quoted field is not closed properly.', text: '8,"cut' },
  ]);
});

test('a quote that stays open past the row limit is refused with its line', async () => {
  await assert.rejects(read(`a,b\n1,2\n"3,4\n${'5,6\n'.repeat(5_000_000)}`), /line 3 .* never closed/);
});

test('more rows than a chunk holds keep their order and values', async () => {
  const expected = Array.from({ length: 150_000 }, (_, row) => [`${row}`, `a long value ${row % 70_000}`]);
  assert.deepEqual((await read(`a,b\n${expected.join('\n')}`, 8_000_000)).rows, expected);
});

test('semicolons, tabs, bars and lone carriage returns are detected', async () => {
  for (const text of ['a;b\n1,5;2\n', 'a\tb\n1,5\t2\n', 'a|b\n1,5|2\n', 'a,b\r"1,5",2\r']) {
    assert.deepEqual((await read(text)).rows, [['1,5', '2']], text);
  }
});

test('header names are trimmed and made distinct, with a warning', async () => {
  const { columns, warnings } = await read(',a  ,a,a (2),__proto__\n1,2,3,4,5\n');
  assert.deepEqual(columns, ['Column 1', 'a', 'a (3)', 'a (2)', '__proto__']);
  assert.equal(warnings.length, 2);
});

test('files that are not CSV are refused with the cause', async () => {
  const cases = [
    ['', /is empty/],
    ['\n\r\n', /is empty/],
    ['PK\x03\x04', /damaged or incomplete zip archive/],
    ['[{"a":1}]\n', /one JSON document/],
    ['<!DOCTYPE html>\n<p>Sign in', /web page/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /Excel workbook/],
    [Buffer.from('\x89PNG\0\n', 'latin1'), /not UTF-8/],
    ['"a,b\n1,2\n', /header .* quote/],
    ['a,'.repeat(30_000), /20,000 columns/],
    [gzipSync('a,b\n1,2\n'.repeat(99)).subarray(0, 25), /incomplete gzip/],
  ];
  for (const [contents, message] of cases) await assert.rejects(read(contents), message);
});
