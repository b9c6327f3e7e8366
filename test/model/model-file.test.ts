import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { writeAtomically } from '../../app/common/atomic-file.ts';
import { readModelFile, writeModelFile } from '../../app/model/model-file.ts';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, write, path } = testEngine();
const rows = makeRows(200, 1, (random) => ({
  a: `v${random.below(5)}`,
  x: random.below(40) / 4,
  y: random.below(2),
}));
const original = path('model.riparian');
await call('train', { data: write(rows), target: 'y', trees: 3, out: original });
const bytes = readFileSync(original);
const read = (contents) => readModelFile(write(contents, 'changed.riparian'));

test('a model is written again byte for byte', async () => {
  await writeModelFile(path('copy.riparian'), await readModelFile(original));
  assert.ok(readFileSync(path('copy.riparian')).equals(bytes));
});

test('any changed bit, cut or addition is refused in plain words', async () => {
  const refusal = { name: 'UserError', message: /damaged|newer Riparian/ };
  const place = fc.oneof(fc.nat(20), fc.nat(bytes.length - 1));
  const property = fc.asyncProperty(place, fc.nat(7), async (at, bit) => {
    await assert.rejects(read(bytes.with(at, bytes[at] ^ (1 << bit))), refusal);
    await assert.rejects(read(bytes.subarray(0, at)), refusal);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
  await assert.rejects(read(Buffer.concat([bytes, Buffer.alloc(4)])), refusal);
});

test('a newer format, and a file that is no model, each get their own message', async () => {
  await assert.rejects(read(bytes.with(8, 200)), /newer Riparian \(format version 200/);
  await assert.rejects(read('a,b\n1,2\n'), /not a Riparian model/);
});

test('a tree that loops is refused though its checksum is right', async () => {
  const model = await readModelFile(original);
  model.classifier.arrays[0][1] = 0;
  await writeModelFile(path('loop.riparian'), model);
  await assert.rejects(readModelFile(path('loop.riparian')), /do not fit together/);
});

test('a write that fails keeps the earlier file, and leaves nothing else', async () => {
  mkdirSync(path('atomic'));
  const file = write('earlier', 'atomic/file');
  const failing = writeAtomically(file, async (handle) => {
    await handle.writeFile('half');
    throw new Error('stopped');
  });
  await assert.rejects(failing, /stopped/);
  assert.deepEqual([readFileSync(file, 'utf8'), readdirSync(path('atomic'))], ['earlier', ['file']]);
});
