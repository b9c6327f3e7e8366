import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { readValues } from '../../app/ingest/chunk.ts';
import { ChunkBuilder } from '../../app/ingest/chunk-builder.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { LiveModel } from '../../app/stream/live-model.ts';
import { cellText } from '../../app/stream/sources/lenient-json.ts';
import { testEngine } from '../support/engine.ts';
import { asSparkJson, comparable, streamRows } from '../support/stream-model.ts';

const { call, write, predict } = testEngine();
const { path } = (await call('train', { data: write(streamRows(2000, 1)), target: 'zone', trees: 10 })).model;
const model = await readModelFile(path);

function cellsOf(chunk, width) {
  const columns = Array.from({ length: width }, (_, index) => chunk.column(index));
  return columns.map(({ dictionary, codes }) => readValues(dictionary)[codes[0]]);
}

test('whatever JSON the kernel takes, it reads as JSON.parse does', () => {
  const names = ['a', 'a longer name than sixteen bytes', 'é'];
  const builder = new ChunkBuilder(3);
  [...names, 'other'].forEach((name) => builder.learnKey(name, names.indexOf(name)));
  const value = fc.oneof(
    fc
      .string({ unit: fc.constantFrom(...'ab ,}:é"\\\n'), maxLength: 40 })
      .map((text) => JSON.stringify(text)),
    fc.string({ unit: fc.constantFrom(...'0001239..-e'), minLength: 1, maxLength: 18 }),
    fc.constantFrom(
      'null',
      'true',
      'false',
      'falsy',
      'nullx',
      '-0',
      '-0.0',
      '0.0000001',
      '10.50',
      '100.0',
      '[1]',
      '"\t"',
      '"',
    ),
  );
  const field = fc
    .tuple(fc.constantFrom(...names, 'other', 'new'), fc.constantFrom(':', ': ', ' : '), value)
    .map(([name, colon, text]) => `"${name}"${colon}${text}`);
  let taken = 0;
  const property = fc.property(
    fc.array(field, { maxLength: 3 }),
    fc.constantFrom('}', '}', ' } ', '', '}x', ',}'),
    (fields, end) => {
      const json = `{${fields.join(', ')}${end}`;
      if (!builder.addJson(Buffer.from(json), 3)) return;
      taken++;
      const parsed = JSON.parse(json);
      assert.deepEqual(
        cellsOf(builder.finish(), 3),
        names.map((name) => cellText(parsed[name])),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30_000 });
  assert.ok(taken > 500);
  assert.equal(builder.addJson(Buffer.from('{"a":"\xff"}', 'latin1'), 3), false);
});

test('messages that the kernel takes and those that it does not are scored together, in order', async () => {
  const rows = streamRows(500, 2);
  const spellings = [
    asSparkJson,
    JSON.stringify,
    (row) => JSON.stringify(row).replaceAll('É', '\\u00c9'),
    (row) => JSON.stringify(row, null, 1),
  ];
  const messages = rows.flatMap((row, index) => [spellings[index % 4](row), '{"cut']);
  const { outcomes } = new LiveModel('model', model, 'id').score(
    messages.map((text) => ({ json: Buffer.from(text) })),
  );
  const scored = outcomes.flatMap(({ scored }) => scored ?? []);
  assert.deepEqual(comparable(scored), comparable(await predict(path, write(rows))));
  assert.deepEqual(
    scored.map(({ key, actual }) => [key, actual]),
    rows.map(({ id, zone }) => [id, zone]),
  );
  assert.ok(outcomes.every(({ rejected }, index) => index % 2 === 0 || rejected.text === '{"cut'));
});

test('a batch that outgrows a chunk is scored in parts, and a row that no chunk holds is rejected', () => {
  const live = new LiveModel('model', model);
  const [row] = streamRows(1, 2);
  const message = (megabytes) => ({
    json: Buffer.from(JSON.stringify({ ...row, code: 'x'.repeat(megabytes * 1e6) })),
  });
  assert.equal(live.score([message(7), message(7), message(7)]).outcomes.length, 2);
  const { outcomes } = live.score([message(17), message(0)]);
  assert.match(outcomes[0].rejected.reason, /larger than 16 MB/);
  assert.ok(outcomes[1].scored.confidence > 0);
});
