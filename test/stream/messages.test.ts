import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { readLabel } from '../../app/stream/sources/label-topic.ts';
import { cellText, parseJson } from '../../app/stream/sources/lenient-json.ts';
import { readMessage } from '../../app/stream/sources/read-message.ts';
import { readBatch } from '../../app/stream/sources/socket-source.ts';

const names = { columns: ['id', 'place', 'year'], givenByUser: true };

function read(text) {
  const row = readMessage(text === null ? null : Buffer.from(text), names);
  return typeof row === 'string'
    ? row
    : Object.fromEntries(row.columns.map((name, at) => [name, cellText(row.values[at])]));
}

test('JSON objects, delimited lines and wrapped lines give the same row', () => {
  const messages = [
    '{"id":7,"place":"K, NY","year":null}',
    '\ufeff {"id":"7","place":"K, NY","year":NaN}\n',
    '7,"K, NY",\r\n',
    '"7","K, NY",""',
    '7\tK, NY\t',
    JSON.stringify(',7,"K, NY",,'),
    JSON.stringify('{"id":7,"place":"K, NY","year":""}'),
  ];
  for (const message of messages)
    assert.deepEqual(read(message), { id: '7', place: 'K, NY', year: '' }, message);
  assert.deepEqual(read(',K,'), { id: '', place: 'K', year: '' });
  assert.deepEqual(read('",1000000001,NULL,2010,"'), { id: '1000000001', place: 'NULL', year: '2010' });
});

test('a long integer keeps its digits, and text that looks like NaN stays text', () => {
  assert.deepEqual(
    parseJson(
      '{"a":12345678901234567891,"b":"NaN \\" 12345678901234567891","c":-Infinity,"d":0.12345678901234567}',
    ),
    {
      a: '12345678901234567891',
      b: 'NaN " 12345678901234567891',
      c: null,
      d: 0.12345678901234566,
    },
  );
});

test('a message that holds no row gets its reason', () => {
  const reasons = [
    [null, /tombstone/],
    ['  ', /empty/],
    ['{"id":', /not valid JSON/],
    ['[1,2,3]', /not an object/],
    ['1,2', /2 fields, and 3 columns were named/],
    ['x,1,2,3,', /5 fields/],
    ['id,place,year', /header/],
    ['1,2,3\n4,5,6', /more than one line/],
    ['"1,2,3', /not closed/],
    [Buffer.of(0x31, 0x2c, 0xff, 0x2c), /UTF-8/],
  ];
  for (const [message, reason] of reasons) assert.match(read(message), reason);
});

test('no bytes make reading throw', () => {
  const text = fc.string({ unit: fc.constantFrom(...'{}[]",:\\\n01aN', 'NaN', '"feature0"', '"0"') });
  const bytes = fc.oneof(fc.uint8Array(), text, fc.json()).map((value) => Buffer.from(value));
  const property = fc.property(bytes, (value) => {
    const row = readMessage(value, names);
    assert.ok(typeof row === 'string' || row.columns.length === row.values.length);
    for (const arrival of readBatch(value, 'line 1', names))
      assert.ok(arrival.rejected?.reason ?? arrival.columns);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  const deep = `{"id":${'['.repeat(100_000)}${']'.repeat(100_000)}}`;
  assert.equal(typeof read(deep).id, 'string');
  assert.ok(readBatch(Buffer.from(`{"0":{"feature0":${deep}}}`), 'line 1', names)[0].rejected);
});

test('a batch names its fields by position, and a bad row spoils only itself', () => {
  const line = '{"0":{"feature0":1,"feature1":NaN,"feature2":"x"},"1":7,"2":{"feature0":1},"10":{"id":3}}';
  const [first, second, third, fourth] = readBatch(Buffer.from(line), 'line 4', names);
  assert.deepEqual(first, { columns: names.columns, values: [1, null, 'x'] });
  assert.equal(second.rejected.place, 'line 4, row 1');
  assert.match(third.rejected.reason, /1 field, and 3 columns/);
  assert.deepEqual(fourth, { columns: ['id'], values: [3] });
});

test('a late label is text, JSON text, or a field of an object', () => {
  const label = (key, value) =>
    readLabel(
      { key: key && Buffer.from(key), value: value && Buffer.from(value) },
      { topic: 't', target: 'The Zone', keyColumn: 'id' },
    );
  for (const [key, value] of [
    ['5', '19'],
    ['5', '"19"'],
    ['5', '{"the_zone":19}'],
    [null, '{"id":5,"label":"19"}'],
  ]) {
    assert.deepEqual(label(key, value), { key: '5', label: '19' });
  }
  assert.match(label(null, '19').rejected.reason, /without a key/);
  assert.match(label('5', null).rejected.reason, /no label/);
});
