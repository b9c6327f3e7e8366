import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { commandLine } from '../support/command-line.ts';
import { makeRows, toCsv } from '../support/engine.ts';

const { folder, run, json } = commandLine(process.execPath, join(import.meta.dirname, '../../cli/main.ts'));
const rows = makeRows(200, 1, (random, index) => {
  const x = random.below(30);
  return { shop: `s${index % 20}`, x, label: Math.floor(x / 10) };
});
writeFileSync(join(folder, 'rows.csv'), toCsv(rows));
const tree = ['rows.csv', '--target', 'label', '--learner', 'tree'];

test('tune reads a grid file, and writes a model that evaluate opens', async () => {
  writeFileSync(join(folder, 'grid.json'), '{"max-depth": [1, 3]}');
  const flags = '--grid grid.json --folds 4 --metric macro-f1 --split-by-group shop --out best.riparian';
  const { trials, best, validation, split } = await json('tune', ...tree, ...flags.split(' '));
  assert.deepEqual(best, trials[1]);
  assert.deepEqual(validation, { metric: 'macroF1', folds: 4, rows: 160 });
  assert.deepEqual(split, { by: 'group', column: 'shop' });
  assert.equal((await json('evaluate', 'best.riparian', 'rows.csv')).accuracy, 1);
});

test('a setting that the learner does not take draws a warning', async () => {
  const { status, stderr } = await run('train', ...tree, '--trees', '5', '--budget', '2m');
  assert.equal(status, 0);
  assert.match(stderr, /--trees has no effect on tree, which takes --max-depth/);
  assert.match(stderr, /--budget has no effect on tree/);
});

test('one fold, two splits or a setting out of range is a wrong call', async () => {
  for (const flags of ['--folds 1', '--split-by-order --split-by-group shop', '--l1-ratio 2'])
    assert.equal((await run('tune', ...tree, ...flags.split(' '))).status, 2, flags);
});
