import assert from 'node:assert/strict';
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { checkExpansion } from '../../app/ingest/archive-limit.ts';
import { makeRows, testEngine, toCsv } from '../support/engine.ts';
import { readTable } from '../support/read-table.ts';
import { zip } from '../support/zip.ts';

const { call, path, predict, write } = testEngine();

function folder(name, files) {
  for (const [file, contents] of Object.entries(files)) {
    mkdirSync(dirname(path(`${name}/${file}`)), { recursive: true });
    write(contents, `${name}/${file}`);
  }
  return path(name);
}

const PARTS = {
  _SUCCESS: '',
  '.part-0.csv.crc': 'crc\0',
  '__MACOSX/._part-0.csv': '\0\0',
  'README.txt': 'About these files',
  'part-0.csv': '',
  'part-1.csv': 'a,b\n1,x\n',
  'part-2.csv.gz': gzipSync('b,a\ny,2\nbad\n'),
  'part-3.csv': 'a,b\n',
  'part-10.csv': '3,z\n4,z\n',
};

test('a folder, a pattern and a zip archive of parts are one table', async () => {
  const parts = folder('spark.csv', PARTS);
  const archives = [true, false].map((deflate) => write(zip(PARTS, { deflate })));
  for (const data of [parts, `${parts}/part-*`, ...archives]) {
    const { columns, rows, rejected } = await readTable(data);
    assert.deepEqual([columns, ...rows].join(' '), 'a,b 1,x 2,y 3,z 4,z', data);
    assert.deepEqual(
      rejected.map(({ file, line }) => [basename(file), line]),
      [['part-2.csv.gz', 3]],
    );
  }
  assert.equal((await call('importData', { data: parts })).name, 'spark');
  assert.match((await call('listRejectedRows', { data: 'spark' }))[0].file, /part-2/);
});

const PARTITIONED = {
  _SUCCESS: '',
  'year=2023/place=S%C3%A3o Paulo%2F100%/part-0.csv': 'a,b\n1,x\n',
  'year=2024/place=__HIVE_DEFAULT_PARTITION__/part-0.csv': 'a,b\n2,y\n',
  'year=2024/place=a%3Db/part-0.csv': 'a,b\nbad\n',
  'year=2025/part-0.csv': 'b,a\nz,3\n',
};

test('the folders of partitions are columns, in a folder, a pattern, a list and a zip archive', async () => {
  const parts = folder('partitioned', PARTITIONED);
  const list = Object.keys(PARTITIONED).map((name) => `${parts}/${name}`);
  for (const data of [parts, `${parts}/**/*.csv`, `${parts}/year=*`, list, write(zip(PARTITIONED))]) {
    const { columns, rows } = await readTable(data);
    const expected = ['a,b,year,place', '1,x,2023,São Paulo/100%', '2,y,2024,', '3,z,2025,'];
    assert.deepEqual([columns, ...rows].map(String), expected, String(data));
  }
  const { columns } = await call('profile', { data: parts });
  assert.partialDeepStrictEqual(columns[3], { name: 'place', distinct: 1, missing: 2 });
  assert.deepEqual((await call('previewImport', { data: parts })).rows[1], ['2', 'y', '2024', '']);
  assert.deepEqual((await call('importData', { data: list[1] })).columns, ['a', 'b']);
});

test('partitions go with given names, JSON Lines, and files that hold the column themselves', async () => {
  const bare = folder('bare-parts', { 'k=1/part-0': '1,2\n', 'k=2/part-0': '3,4\n' });
  const named = (...names) => readTable(bare, { header: false, names });
  assert.partialDeepStrictEqual(await named('a', 'b'), { columns: ['a', 'b', 'k'] });
  assert.deepEqual((await named('a', 'b', 'c')).columns, ['a', 'b', 'c']);
  assert.equal((await named('a', 'b', 'c')).rows.join(' '), '1,2,1 3,4,2');
  const json = await readTable(folder('json-parts', { 'k=1/a=2/part-0.json': '{"A": 3}\n' }));
  assert.deepEqual([json.columns, ...json.rows].join(' '), 'A,k 3,1');
  assert.match(json.warnings, /The files hold "a" themselves/);
});

test('a renamed partition is imported again', async () => {
  const data = folder('renamed', { 'k=1/part-0.csv': 'a\nx\n' });
  await call('importData', { data });
  renameSync(`${data}/k=1`, `${data}/k=2`);
  assert.equal((await call('profile', { data })).columns[1].top[0].value, '2');
});

test('a partitioned table is learned from and scored like one file, whichever column is the target', async () => {
  const rows = makeRows(600, 1, (random, index) => {
    const [k, x] = [Math.floor(index / 200), random.below(60)];
    return { x, y: (x + k) % 3 > 0 ? 'often' : 'seldom', k };
  });
  const parts = Map.groupBy(rows, ({ k }) => `k=${k}/part-0.csv`);
  const files = Array.from(parts, ([name, part]) => [name, toCsv(part.map(({ x, y }) => ({ x, y })))]);
  const sources = [write(rows), folder('learned', Object.fromEntries(files))];
  for (const target of ['y', 'k']) {
    const results = [];
    for (const data of sources) {
      const { model, test: metrics } = await call('train', { data, target, trees: 3 });
      results.push([await call('profile', { data }), metrics, await predict(model.path, data)]);
    }
    assert.deepEqual(...results);
  }
});

test('a new part makes a new import, and equal rows are equal in any column order', async () => {
  const data = folder('growing', { 'one.csv': 'a,b\n1,x\n' });
  assert.equal((await call('importData', { data })).rows, 1);
  folder('growing', { 'two.csv': 'B;A\nx;1\n' });
  const { rows, duplicateRows } = await call('profile', { data });
  assert.deepEqual([rows, duplicateRows], [2, 1]);
});

test('several files are named after what their names share', async () => {
  const data = ['sales-2023.csv', 'sales-2024.csv'].map((name) => write('a,b\n1,2\n', name));
  const { name, rows } = await call('importData', { data });
  assert.deepEqual([name, rows], ['sales', 2]);
});

test('sources that are no one table are refused with the cause', async () => {
  const damaged = zip({ 'a.csv': 'a,b\n1,2\n' });
  damaged[damaged.lastIndexOf('PK\x01\x02') + 16] ^= 1;
  for (const [data, message] of [
    [folder('misfit', { '1.csv': 'a,b\n1,2\n', '2.csv': 'a,c\n1,2\n' }), /2\.csv .* lacks "b", and has "c"/],
    [folder('narrow', { '1.csv': 'a,b\n1,2\n', '2.csv': '1,2,3\n' }), /2\.csv .* 3 fields/],
    [folder('mixed', { '1.csv': 'a,b\n1,2\n', '2.jsonl': '{"a":1}\n' }), /is CSV, and .* JSON Lines/],
    [folder('bare', { _SUCCESS: '' }), /holds no data files/],
    [path('none-*.csv'), /No file matches/],
    [write(zip({ 'xl/workbook.xml': '' })), /Excel workbook/],
    [write(zip({ 'a.csv': 'a\n' }, { claimedBytes: 4e9 })), /more than 250 times its size/],
    [write(damaged), /a\.csv is a damaged/],
  ])
    await assert.rejects(call('importData', { data }), message);
  checkExpansion('a large table', 1e8, 5e9);
});

test('JSON Lines keep the text of numbers, and keys that come late', async () => {
  const line = `{"id": 12345678901234567890, "price": 1.50, "pad": "${'x'.repeat(1000)}"}\n`;
  const data = write(`${line.repeat(2500)}{"id": 1, "cut\n{"late": {"a": [1]}, "id": null}\n`);
  const { columns } = await call('profile', { data });
  assert.deepEqual(
    columns.filter(({ name }) => name !== 'pad').map(({ name, top }) => [name, top[0].value]),
    [
      ['id', '12345678901234567890'],
      ['price', '1.50'],
      ['late', '{"a": [1]}'],
    ],
  );
  assert.equal((await call('listRejectedRows', { data }))[0].line, 2501);
});

test('a data set remembers its options, and only those of layout need its file', async () => {
  const data = write('a:b\n1:none\n2:x\n', 'colons.csv');
  const first = await call('importData', { data, read: { delimiter: ':' } });
  assert.deepEqual(await call('importData', { data }), first);
  const renamed = await call('importData', { data: 'colons', read: { names: ['c', 'd'] } });
  assert.deepEqual([renamed.name, renamed.columns], ['colons', ['c', 'd']]);

  rmSync(data);
  const columns = [{ name: 'd', missingWords: ['none'] }];
  const edited = await call('importData', { data: 'colons', read: { columns } });
  assert.deepEqual(edited, { ...renamed, read: { delimiter: ':', names: ['c', 'd'], columns } });
  assert.equal((await call('profile', { data: 'colons' })).columns[1].missing, 1);
  await assert.rejects(call('importData', { data: 'colons', read: { header: false } }), /No such file/);
});

test('a preview shows what was detected, or the fault, and imports nothing', async () => {
  const before = await call('listDatasets', {});
  const data = write('Prices\n\nitem;price\ntea;1,5\nbad\nmilk;2,25\n', 'prices.csv');
  const preview = await call('previewImport', { data });
  const layout = { format: 'csv', delimiter: ';', encoding: 'utf-8', skipLines: 2, header: true };
  assert.deepEqual([preview.name, preview.layout, preview.fault], ['prices', layout, null]);
  assert.deepEqual([preview.lines.length, preview.rows.length, preview.rejected[0].line], [6, 2, 5]);
  assert.equal(preview.columns[1].decimalMark, ',');
  assert.deepEqual((await call('previewImport', { data, read: layout })).rows, preview.rows);

  const faulty = await call('previewImport', { data, read: { names: ['one'] } });
  assert.match(faulty.fault, /gave 1 name/);
  assert.deepEqual(faulty.lines, preview.lines);
  assert.deepEqual(await call('listDatasets', {}), before);
});

test('JSON Lines are known below a comment, which is listed as no row', async () => {
  const { rows, rejected } = await readTable(write('// An export\n{"a": 1, "b": 2}\n'));
  assert.deepEqual([rows, rejected[0].line], [[['1', '2']], 1]);
});

test('parts without headers keep every row, even if the first holds only one', async () => {
  const { rows } = await readTable(
    folder('headless', { 'part-0': '1,x,2.5\n', 'part-1': '2,x,3.5\n3,y,1\n' }),
  );
  assert.equal(rows.join(' '), '1,x,2.5 2,x,3.5 3,y,1');
});

test('a JSON text of millions of escapes is read', async () => {
  const { rows } = await readTable(write(`{"a": 1}\n{"a": "${'\\/'.repeat(6e6)}"}\n`));
  assert.equal(rows[1][0].length, 6e6);
});
