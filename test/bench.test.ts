import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { gunzipSync, gzipSync } from 'node:zlib';
import { readLayout } from '../app/ingest/header.ts';
import { copyRows, isHeldOut } from '../bench/data/csv-files.ts';
import { type Limits, measure } from '../bench/measure/measure.ts';
import { readMemory } from '../bench/measure/processes.ts';
import { parseOptions } from '../bench/options.ts';
import { Report } from '../bench/report/report.ts';

const folder = mkdtempSync(join(tmpdir(), 'riparian-bench-'));
after(() => rmSync(folder, { recursive: true }));

function measureScript(script: string, limits: Partial<Limits> = {}) {
  return measure<{ child: number }>([process.execPath, '-e', script], {
    timeLimit: 60,
    memoryLimit: 4,
    ...limits,
  });
}

/** Starts a child that holds 200 MB in a process group of its own, and holds as much itself. */
const PARENT_AND_CHILD = `
  const hold = 'globalThis.held = Buffer.alloc(2e8, 1); setTimeout(() => {}, 60000)';
  const child = require('child_process').spawn(process.execPath, ['-e', hold], { detached: true, stdio: 'inherit' });
  console.log(JSON.stringify({ child: child.pid }));
  eval(hold);`;

test('a contestant that ends well has a time, and its findings merged', async () => {
  const outcome = await measureScript(`console.log('{"a":1}\\nchatter\\n{"b":2}')`);
  assert.deepEqual(outcome.findings, { a: 1, b: 2 });
  assert.equal(outcome.failure, undefined);
  assert.ok(outcome.seconds! > 0);
});

test('the memory limit counts the whole process tree, and ends all of it', async () => {
  const { failure, findings, largestProcessBytes } = await measureScript(PARENT_AND_CHILD, {
    memoryLimit: 0.4,
  });
  assert.deepEqual(failure, { kind: 'limit', cause: 'out of memory (> 0.4 GB)' });
  assert.ok(largestProcessBytes < 4e8);
  assert.equal(readMemory([findings.child!])[0].residentBytes, 0);
});

test('a contestant that passes the time limit is recorded as such, with no time', async () => {
  const { failure, seconds } = await measureScript('setTimeout(() => {}, 60000)', { timeLimit: 0.2 });
  assert.deepEqual(failure, { kind: 'limit', cause: 'out of time (> 0.2 s)' });
  assert.equal(seconds, undefined);
});

test('any other failure is recorded with its cause', async () => {
  const thrown = await measureScript('throw new RangeError("too many classes")');
  assert.equal(thrown.failure?.cause, 'failed: RangeError: too many classes');
  const absent = await measure([join(folder, 'absent')], { timeLimit: 1, memoryLimit: 1 });
  assert.match(absent.failure!.cause, /ENOENT/);
});

test('the split loses no row, and keeps duplicates on one side', async () => {
  const source = join(folder, 'repeats.csv');
  const rows = Array.from({ length: 4000 }, (_, row) => `${row % 2000},x`);
  writeFileSync(source, `a,b\n${rows.join('\n')}\n`);
  async function side(held: boolean) {
    const path = join(folder, `side-${held}.csv`);
    await copyRows(await readLayout(source), path, { keep: (line) => isHeldOut(line) === held });
    return readFileSync(path, 'utf8').trim().split('\n').slice(1);
  }
  const [train, held] = [await side(false), new Set(await side(true))];
  assert.equal(train.length + 2 * held.size, rows.length);
  assert.ok(held.size > 340 && held.size < 460);
  assert.ok(!train.some((row) => held.has(row)));
});

test('a copy has the wanted columns, commas and quotes, and no rejected row', async () => {
  const [source, copy] = [join(folder, 'odd.csv.gz'), join(folder, 'copy.csv.gz')];
  writeFileSync(source, gzipSync('b ;a\n"say ""hi""";1,5\nshort\ny;2\nz;3\n'));
  await copyRows(await readLayout(source), copy, { columns: ['a', 'b', 'c'], mostRows: 2 });
  assert.equal(gunzipSync(readFileSync(copy)).toString(), 'a,b,c\n"1,5","say ""hi""",\n2,y,\n');
});

test('each row is printed and saved at once, and only a fault fails the run', (context) => {
  const log = context.mock.method(console, 'log', () => undefined);
  const path = join(folder, 'results.json');
  const report = new Report(path, {});
  const addRow = report.table('Fit', {
    name: ['Name', 'text'],
    time: ['Time', 'seconds'],
    peak: ['Peak', 'bytes'],
  });
  addRow({ name: 'slow', peak: 2.5e9 }, { kind: 'limit', cause: 'out of time (> 5 s)' });
  assert.deepEqual(log.mock.calls.at(-1)?.arguments, ['| slow | out of time (> 5 s) | 2.5 GB |']);
  assert.equal(JSON.parse(readFileSync(path, 'utf8')).sections[0].rows[0].peak, 2.5e9);
  assert.equal(report.hasFaults, false);
  addRow({ name: 'broken' }, { kind: 'fault', cause: 'failed: no Java' });
  assert.equal(report.hasFaults, true);
});

test('a file needs a target unless only its import is measured', (context) => {
  context.mock.method(process.stderr, 'write', () => true);
  assert.throws(() => parseOptions(['data.csv']), /--target/);
  assert.throws(() => parseOptions(['--peers', 'nobody']), /Choose from/);
  assert.throws(() => parseOptions(['--suite', 'accuracy']), /--public-data/);
  assert.throws(() => parseOptions(['--public-data', 'data']), /--suite accuracy/);
  assert.deepEqual(parseOptions(['data.csv', '--suite', 'import']).suite, ['import']);
  assert.deepEqual(parseOptions(['--set', 'ydf.max_depth=8']).set, [
    { peer: 'ydf', name: 'max_depth', value: 8 },
  ]);
});
