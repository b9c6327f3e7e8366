import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { commandLine } from '../support/command-line.ts';

const { folder, run, json } = commandLine(process.execPath, join(import.meta.dirname, '../../cli/main.ts'));

test('the flags for reading data apply to the data that is ranked, and need some', async () => {
  const lines = Array.from({ length: 200 }, (_, row) => `${'ab'[row % 2]}~${row % 37}~${'xy'[row % 2]}\n`);
  writeFileSync(join(folder, 'bare.txt'), lines.join(''));
  const reading = ['--delimiter', '~', '--no-header', '--names', 'letter,noise,y'];
  const { chiSquare } = await json('features', 'bare.txt', '--target', 'y', ...reading);
  assert.deepEqual(
    chiSquare.map(({ column }) => column),
    ['letter', 'noise'],
  );

  const { status, stderr } = await run('features', 'some-model', ...reading);
  assert.equal(status, 2);
  assert.match(stderr, /need --target or --data/);
});
