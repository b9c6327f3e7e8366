import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { parse } from 'csv-parse/sync';
import { SAMPLE_TARGET, writeSampleTickets } from '../app/sample/sample-tickets.ts';
import { commandLine, jsonLines } from './support/command-line.ts';

const entry = join(import.meta.dirname, '../cli/main.ts');
const { folder, start, run, succeed, json } = commandLine(process.execPath, entry);
const readCsv = (name) => parse(readFileSync(join(folder, name)), { columns: true });
const needsSignals = { skip: process.platform === 'win32' };

const TRAIN = ['train', 'train.csv', '--target', SAMPLE_TARGET];
const MONITOR = ['monitor', 'tickets.riparian', '--replay', 'test.csv'];
let trained;

before(async () => {
  await writeSampleTickets(join(folder, 'train.csv'), 4000, 1);
  await writeSampleTickets(join(folder, 'test.csv'), 500, 2);
  const flags = ['--test', 'test.csv', '--trees', '10', '--exclude', 'Fine', '--exclude', 'Plate State'];
  trained = await json(...TRAIN, ...flags, '--name', 'tickets', '--out', 'tickets.riparian');
});

test('import reports the size and the rejected rows, and datasets lists the result', async () => {
  writeFileSync(join(folder, 'small.csv'), ' a ,b\n1,x\n2,y,extra\n3,z\n');
  const flags = ['--workspace', 'other', '--json'];
  const { stdout, stderr } = await run('import', 'small.csv', '--name', 'little', ...flags);
  const expected = { name: 'little', rows: 2, columns: ['a', 'b'], rejectedRows: 1 };
  assert.partialDeepStrictEqual(JSON.parse(stdout), expected);
  assert.match(stderr, /Warning: .*line 3/is);
  assert.deepEqual(JSON.parse(await succeed('datasets', ...flags)), [JSON.parse(stdout)]);
});

test('rejected lists every bad row by line, however long the output', async () => {
  writeFileSync(join(folder, 'ragged.csv'), `a,b\n${'1,2\n3,4\n5,6,7\n'.repeat(12_000)}`);
  assert.deepEqual(
    (await json('rejected', 'ragged.csv')).map(({ line }) => line),
    Array.from({ length: 12_000 }, (_, index) => 4 + 3 * index),
  );
  assert.deepEqual(await json('rejected', 'train.csv'), []);
});

test('profile gives the kind of each column, and the keys', async () => {
  const { rows, duplicateRows, keys, columns } = await json('profile', 'train.csv');
  assert.deepEqual([rows, keys], [4000, ['Ticket Number']]);
  assert.ok(duplicateRows > 0);
  assert.partialDeepStrictEqual(Object.fromEntries(columns.map(({ name, kind }) => [name, kind])), {
    'Ticket Number': 'identifier',
    'Issue Date': 'date',
    'Issue Time': 'time',
    'Street Name': 'category',
    'House Number': 'number',
    'Data Origin': 'constant',
    'Appeal Notes': 'empty',
  });
});

test("a file's control characters never reach the terminal", async () => {
  writeFileSync(join(folder, 'escapes.csv'), 'a\x1b[2J,b\n\x1b[31mred,1\nblue,2\n\x07,3,4\n');
  for (const args of [['profile'], ['rejected'], ['train', '--target', 'none']]) {
    const { stdout, stderr } = await run(...args, 'escapes.csv');
    assert.match(stdout + stderr, /\\u00(1b|07)/);
    assert.doesNotMatch(stdout + stderr, /[^\P{Cc}\n]/u);
  }
});

test('train leaves out the give-away and the excluded columns, and keeps the model', async () => {
  assert.deepEqual([trained.learner, trained.trees, trained.test.rows], ['forest', 10, 500]);
  assert.deepEqual(trained.excluded.map(({ column }) => column).sort(), [
    'Appeal Notes',
    'Data Origin',
    'Fine',
    'Payment Office',
    'Plate State',
    'Ticket Number',
  ]);
  assert.ok(trained.test.accuracy > 0.8 && trained.test.accuracy < 1);
  assert.match(await succeed('models'), /^tickets +forest/m);
});

test('train takes a learner, a sample and a choice of columns, and reports in tables', async () => {
  const flags = ['--learner', 'tree', '--sample', '900', '--only', 'Meter Zone', '--max-depth', '3'];
  const text = await succeed(...TRAIN, ...flags, '--class-weights', 'balanced', '--seed', '-4');
  assert.match(text, /1 tree on \d{3} rows/);
  assert.match(text, /^Meter Zone +100%$/m);
  assert.match(text, /^Accuracy +0\.\d{4} +0\.\d{4}$/m);
});

test('evaluate needs only the model file, and agrees with training', async () => {
  const metrics = await json('evaluate', 'tickets.riparian', 'test.csv', '--workspace', 'empty');
  for (const name of ['rows', 'accuracy', 'weightedF1', 'macroF1', 'logLoss', 'baselineAccuracy']) {
    assert.ok(Math.abs(metrics[name] - trained.test[name]) < 1e-9, name);
  }
});

test('predict writes a row for each input row, in order', async () => {
  const flags = ['--out', 'scored.csv', '--id', 'Ticket Number', '--probabilities'];
  assert.equal((await json('predict', 'tickets', 'test.csv', ...flags)).rows, 500);
  const [tickets, scored] = [readCsv('test.csv'), readCsv('scored.csv')];
  const numbers = (rows) => rows.map((row) => row['Ticket Number']);
  assert.deepEqual(numbers(scored), numbers(tickets));
  assert.deepEqual(Object.keys(scored[0]).slice(0, 3), ['Ticket Number', 'prediction', 'confidence']);
  assert.ok(scored.every((row) => row[`p(${row.prediction})`] === row.confidence));
  const correct = scored.filter((row, index) => row.prediction === tickets[index][SAMPLE_TARGET]);
  assert.equal(correct.length / 500, trained.test.accuracy);
});

test('monitor prints only windows, the last partial one too, and agrees with training', async () => {
  const windows = jsonLines(await succeed(...MONITOR, '--window', '200rows', '--json'));
  assert.deepEqual(
    windows.map(({ type, index, rows }) => `${type} ${index} ${rows}`),
    ['window 0 200', 'window 1 200', 'window 2 100'],
  );
  assert.equal(windows[2].totals.accuracy, trained.test.accuracy);
  assert.ok(Math.abs(windows[2].totals.weightedF1 - trained.test.weightedF1) < 1e-9);
});

test('monitor stops at the limit', async () => {
  const text = await succeed(...MONITOR, '--window', '20rows', '--limit', '25', '--rate', '1000');
  assert.match(text, /^ +Window +Rows .*\n +0 +20 .*\n +1 +5 .*\n$/);
});

test('a signal is a normal end for monitor', needsSignals, async () => {
  const { child, printed, ended } = start(...MONITOR, '--window', '50ms', '--rate', '0.5', '--json');
  await printed('stdout', /"rows":1,/);
  child.kill('SIGTERM');
  const { status, stdout, stderr } = await ended;
  assert.equal(status, 0);
  assert.match(stderr, new RegExp(`Scored ${jsonLines(stdout).at(-1).totals.rows} row`));
});

test('a signal cancels training, which fails and leaves no model', needsSignals, async () => {
  const flags = ['--trees', '10000', '--name', 'never', '--out', 'never.riparian', '--json'];
  const { child, printed, ended } = start(...TRAIN, ...flags);
  await printed('stderr', /tree/i);
  child.kill('SIGINT');
  const { status, stdout, stderr } = await ended;
  assert.deepEqual([status, stdout], [1, '']);
  assert.match(stderr, /Cancelled\.\n$/);
  assert.equal(existsSync(join(folder, 'never.riparian')), false);
  assert.doesNotMatch(await succeed('models'), /never/);
});

test('a reader that goes away ends the command quietly', async () => {
  const { child, printed, ended } = start(...MONITOR, '--window', '20ms', '--rate', '0.5');
  await printed('stdout', /\n/);
  child.stdout.destroy();
  const { status, stderr } = await ended;
  assert.equal(status, 0);
  assert.doesNotMatch(stderr, /EPIPE|bug/);
});

for (const [args, message] of [
  [[], /Usage/],
  [['fly'], /unknown command/],
  [['profile'], /DATA/],
  [['datasets', 'a.csv'], /too many/],
  [['profile', 'a.csv', '--delimiter', 'ab'], /one character/],
  [['train', 'train.csv'], /--target/],
  [[...TRAIN, '--trees', '0'], /--trees.*from 1 to 10,000/],
  [[...TRAIN, '--learner', 'oracle'], /forest, tree/],
  [[...MONITOR, '--window', '5x'], /--window.*500rows/],
  [[...MONITOR, '--rate', '0'], /--rate.*above 0/],
  [['serve', '--port', '70000'], /--port/],
]) {
  test(`"riparian ${args.join(' ')}" is a wrong call`, async () => {
    const { status, stdout, stderr } = await run(...args, '--json');
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, message);
  });
}

for (const [args, message] of [
  [['profile', 'absent.csv'], /absent\.csv/],
  [['train', 'train.csv', '--target', 'Nothing'], /Nothing/],
  [['evaluate', 'test.csv', 'test.csv'], /model/],
  [['datasets', '--workspace', 'test.csv'], /test\.csv/],
]) {
  test(`"riparian ${args.join(' ')}" fails with a message and no stack`, async () => {
    const { status, stdout, stderr } = await run(...args, '--json');
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /^\s+at |bug/m);
  });
}

test("reading flags, several files and a folder that shares its data set's name", async () => {
  mkdirSync(join(folder, 'parts'));
  writeFileSync(join(folder, 'parts', '1.csv'), 'x:none\n');
  const flags = ['--delimiter', ':', '--no-header', '--names', 'a,b', '--column-missing', 'b=none'];
  assert.deepEqual((await json('preview', 'parts', ...flags)).rows, [['x', 'none']]);
  assert.equal((await json('import', 'parts', ...flags)).name, 'parts');
  writeFileSync(join(folder, 'parts', '2.csv'), 'y:z\n');
  const { rows, columns } = await json('profile', 'parts');
  assert.deepEqual([rows, columns[1].name, columns[1].missing], [2, 'b', 1]);
  assert.equal((await json('import', 'parts/1.csv', 'parts/2.csv', ...flags)).rows, 2);
});
