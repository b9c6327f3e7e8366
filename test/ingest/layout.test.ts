import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { BlockParser } from '../../app/ingest/block-parser.ts';
import { BlockReader } from '../../app/ingest/blocks.ts';
import { readLayout } from '../../app/ingest/header.ts';
import { testEngine } from '../support/engine.ts';
import { readTable } from '../support/read-table.ts';

const { write } = testEngine();
const read = (contents, options?) => readTable(write(contents, 'input.csv'), options);

const COLUMNS = ['code', 'town', 'length', 'note'];
const ROWS = [
  ['007', 'Orléans', '1.5', 'a, b'],
  ['12345678901234567890', 'Nîmes', '2', ''],
  ['010', 'Orléans', '4', 'c'],
];
const quote = (cell) => (cell.includes(',') ? `"${cell}"` : cell);
const linesWith = (separator) => [COLUMNS, ...ROWS].map((row) => row.map(quote).join(separator));
const [HEADER, ...BODY] = linesWith(',');
const text = (...lines) => `${lines.flat().join('\n')}\n`;
const CLEAN = text(HEADER, BODY);

const SAVED = {
  'a sep= line': [text('sep=:', linesWith(':')), /starts on line 2/],
  'UTF-16 with a mark': [iconv.encode(text(linesWith('\t')), 'utf-16le', { addBOM: true }), /^$/],
  'UTF-16 without a mark': [iconv.encode(CLEAN, 'utf-16le'), /^$/],
  'big-endian UTF-16': [iconv.encode(CLEAN, 'utf-16be'), /^$/],
  'a code page': [iconv.encode(CLEAN, 'windows-1252'), /windows-1252, which is a guess.*--encoding/],
  'a title': [text('Towns', '', HEADER, BODY), /starts on line 3 .*--skip-lines/],
  'a padded title': [text('Towns,,,', ',,,', HEADER, BODY), /starts on line 3/],
  'a title with a comma above semicolons': [text('Towns, 2024', linesWith(';')), /starts on line 2/],
  'export details': [text('Exported,2024-01-05', 'By,me', HEADER, BODY), /starts on line 3/],
  comments: [text('# one, two, three, four', '# five', HEADER, BODY), /starts on line 3/],
  'group names': [text('Place,,Facts,', HEADER, BODY), /starts on line 2/],
  'blank rows': [text('', HEADER, '', BODY[0], '  ', BODY.slice(1), ''), /^$/],
  'separator rows': [text(HEADER, BODY[0], ',,,', BODY.slice(1), ',,,'), /Line 3 .* only separators/],
  'repeated headers': [
    text(HEADER, BODY[0], HEADER, BODY[1], `\ufeff${HEADER}`, BODY[2]),
    /Line 3 .* repeats/,
  ],
  'a row of units': [text(HEADER, ',,km,', BODY), /Line 2 .* units/],
  'trailing separators': [text([HEADER, ...BODY].map((line) => `${line},,`)), /^$/],
  'trailing separators on the rows': [
    text(
      HEADER,
      BODY.map((line) => `${line},`),
    ),
    /^$/,
  ],
  'a trailing separator on the header': [text(`${HEADER},`, BODY), /^$/],
  'an index from pandas': [
    text(
      `,${HEADER}`,
      BODY.map((line, row) => `${row},${line}`),
    ),
    /numbers the rows/,
  ],
  'row names from R': [
    text(
      HEADER,
      BODY.map((line, row) => `"${9 - row}",${line}`),
    ),
    /numbers the rows/,
  ],
  'spaces after commas': [text(linesWith(', ')), /^$/],
  'spaces around commas': [text(linesWith(' , ')), /^$/],
};

for (const [name, [contents, warning]] of Object.entries(SAVED)) {
  test(`a file with ${name} reads as the clean one`, async () => {
    const { warnings, ...table } = await read(contents);
    assert.deepEqual(table, { columns: COLUMNS, rows: ROWS, rejected: [] });
    assert.match(warnings, warning);
  });
}

test('a file without a header keeps its first row', async () => {
  const { columns, rows, warnings } = await read(text(BODY));
  assert.deepEqual([columns[3], rows], ['Column 4', ROWS]);
  assert.match(warnings, /no header.*--header.*--names/);
  assert.deepEqual((await read(text(BODY), { names: COLUMNS })).columns, COLUMNS);
  await assert.rejects(read(text(BODY), { names: ['a'] }), /4 columns, and you gave 1 name/);
});

test('options overrule what would be detected', async () => {
  assert.equal((await read(CLEAN, { header: false })).rows.length, 4);
  assert.deepEqual((await read(text(BODY), { header: true })).rows, ROWS.slice(1));
  assert.deepEqual((await read(text('a,b,c,d', CLEAN), { skipLines: 1 })).rows, ROWS);
  assert.deepEqual((await read('a b\n1 "x y"\n', { delimiter: ' ' })).rows, [['1', 'x y']]);
  assert.deepEqual((await read(iconv.encode('a\nŁódź\n', 'cp1250'), { encoding: 'cp1250' })).rows, [
    ['Łódź'],
  ]);
  await assert.rejects(read(CLEAN, { encoding: 'nonsense' }), /not a known encoding/);
  await assert.rejects(read(CLEAN, { skipLines: 9 }), /leave nothing/);
});

test('clean files that look odd keep their header and every row', async () => {
  for (const lines of [
    ['country,2019,2020', 'France,1.5,2', 'Peru,3,1'],
    ['0,1,2', '4,5,6', '7,8,9'],
    ['400,410,420,430', '0.5,0.1,0.7,0.2', '0.3,0.2,0.9,0.1'],
    ['id,2020-01-01,2020-01-02', 'a,1,2', 'b,3,4'],
    ['#id,name', '#1,x', '#2,y'],
    ['#', '#1', '#2'],
    ['colour', '#fff', 'colour', 'red'],
    ['tags', 'a|b', 'c|d'],
    ['brand,sales', 'Shell,3', 'Esso,1', 'Total,5'],
    ['sex,people', 'Total,0', 'Male,1', 'Female,1', 'Total,2'],
    ['size,weight', 'm,NA', 's,3', 'l,4'],
    ['a,b', 'unknown,unknown', '1,2', '3,4'],
    ['x,y', 'x,b', 'a,y'],
    ['a,b,c,d', 'x,,,', 'p,q,r,s', 't,1,2,3'],
  ]) {
    const { columns, rows, rejected } = await read(text(lines));
    assert.deepEqual([columns, ...rows, ...rejected].map(String), lines);
  }
});

test('any table under a header of words keeps it, and every row', async () => {
  const cell = fc.constantFrom('1', '2.5', '2020', 'NA', 'x', 'y', '#z', '2020-01-01', 'a|b', 'c;d', '');
  const row = fc.tuple(fc.constantFrom('1', '7', 'x', '#z'), cell, cell);
  const property = fc.asyncProperty(fc.array(row, { maxLength: 30 }), async (rows) => {
    const table = await read(text('one,two,three', rows.map(String)));
    assert.deepEqual([table.columns, table.rows], [['one', 'two', 'three'], rows]);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a closing row of totals is rejected, wherever the blocks are cut', async () => {
  const layout = await readLayout(write(text(HEADER, BODY, 'Total,,7.5,', ',,,', '')));
  for (let blockBytes = 1; blockBytes < 110; blockBytes += 3) {
    const parser = new BlockParser(layout);
    const rejected = [];
    for await (const block of new BlockReader(layout, blockBytes).blocks())
      for (const chunk of parser.parse(block)) rejected.push(...chunk.rejected);
    assert.deepEqual(
      rejected.map(({ line, reason }) => [line, reason]),
      [[5, 'It holds the totals of the rows above it.']],
    );
  }
});

test('a value in a column of trailing separators is not lost in silence', async () => {
  const { rejected } = await read(`a,b,\n${'1,2,\n'.repeat(1500)}1,2,3\n`);
  assert.deepEqual(
    rejected.map(({ line }) => line),
    [1502],
  );
});

test('code pages are told apart, however late their first letter comes', async () => {
  const words = {
    cp1252: 'Gôté’s',
    cp1251: 'Москва Тверь',
    gbk: '肖通图海',
    cp932: '東京タワー',
    cp949: '서울 부산',
  };
  for (const [encoding, word] of Object.entries(words))
    assert.deepEqual((await read(iconv.encode(`a,b\n1,${word}\n`, encoding))).rows, [['1', word]]);
  const late = await read(iconv.encode(`a,b\n${`1,${'x'.repeat(999)}\n`.repeat(3500)}2,café\n`, 'cp1252'));
  assert.deepEqual(late.rows.at(-1), ['2', 'café']);
  assert.match(late.warnings, /windows-1252/);
});

test('a stray byte in UTF-8 costs its row, and not the letters of the others', async () => {
  const { rows, rejected } = await read(
    Buffer.concat([Buffer.from('a,b\n1,\xe9\n', 'latin1'), Buffer.from('2,é\n3,ü\n')]),
  );
  assert.deepEqual([rows.join(), rejected[0].line], ['2,é,3,ü', 2]);
});

test('a title is known above two columns of text, and above rows without a header', async () => {
  assert.deepEqual((await read('Report\nname,city\nann,rome\nbob,oslo\n')).columns, ['name', 'city']);
  assert.deepEqual((await read(text('Report', '', BODY))).rows, ROWS);
});

test('unquoted decimal commas in a single column are not taken for row numbers', async () => {
  assert.equal((await read('price\n1,5\n2,5\n')).rejected.length, 2);
});
