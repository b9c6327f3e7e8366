import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import Sqlite from 'better-sqlite3';
import { parse } from 'csv-parse/sync';
import { OffsetStore } from '../../app/stream/runs/offset-store.ts';
import { openRunDatabase } from '../../app/stream/runs/run-database.ts';
import { testEngine } from '../support/engine.ts';
import { streamRows } from '../support/stream-model.ts';

const { call, write, path, workspace } = testEngine();
const training = write(streamRows(3000, 1));
const model = (await call('train', { data: training, target: 'zone', trees: 10 })).model.name;
const rows = streamRows(5000, 2).with(0, { ...streamRows(1, 2)[0], id: '=1+1' });
const data = write(rows);

async function replay(request = {}, onWindow = () => {}) {
  const windows = [];
  const onEvent = (event) => event.type === 'window' && windows.push(event) && onWindow(event);
  const defaults = { model, source: { type: 'replay', data }, window: { rows: 2000 }, key: 'id' };
  const totals = await call('monitor', { ...defaults, ...request }, { onEvent });
  return { totals, windows, run: windows[0].run };
}

test('a run reopens with its windows, totals and the confusion matrix of an evaluation', async () => {
  const { run, totals, windows } = await replay();
  assert.deepEqual(
    await call('listWindows', { run }),
    windows.map(({ type, predictions, ...summary }) => summary),
  );
  assert.deepEqual(
    (await call('listWindows', { run, from: 1, limit: 1 })).map(({ index }) => index),
    [1],
  );
  const details = await call('describeRun', { run });
  assert.partialDeepStrictEqual(details, { status: 'finished', model, totals, firstWindow: 0 });

  const { confusion, classes, accuracy, weightedF1 } = await call('evaluate', { model, data });
  const named = confusion.map(
    ({ actual, predicted, count }) => `${classes[actual].label} ${classes[predicted].label} ${count}`,
  );
  assert.deepEqual(details.confusion.map((cell) => Object.values(cell).join(' ')).sort(), named.sort());
  assert.equal(totals.accuracy, accuracy);
  assert.ok(Math.abs(totals.weightedF1 - weightedF1) < 1e-12);
});

test('a window keeps its first rows and its later mistakes, each with its values', async () => {
  const { run, windows } = await replay();
  const kept = await call('listPredictions', { run, window: 1 });
  const mistakes = kept.filter(({ actual, predicted }) => actual !== predicted);
  assert.deepEqual([kept[0].row, kept[999].row, mistakes.length], [2001, 3000, windows[1].incorrect]);
  assert.ok(kept.slice(1000).every((prediction) => mistakes.includes(prediction)));
  for (const { row, key } of [kept[0], kept.at(-1)]) {
    const values = await call('rowValues', { run, row });
    assert.deepEqual(Object.fromEntries(values.map(Object.values)), { ...rows[row - 1], id: key });
  }
  const skipped = Array.from({ length: 1000 }, (_, at) => 3001 + at).find(
    (row) => !kept.some((one) => one.row === row),
  );
  assert.equal(await call('rowValues', { run, row: skipped }), null);
});

test('a run exports as CSV that a spreadsheet will not run, and can be deleted', async () => {
  const { run } = await replay({ window: { rows: 70 } });
  async function exported(part) {
    const { path: out, rows: count } = await call('exportRun', { run, part, out: path() });
    const lines = parse(readFileSync(out), { columns: true });
    assert.equal(lines.length, count);
    return lines;
  }
  assert.equal(
    (await exported('windows')).reduce((sum, window) => sum + Number(window.rows), 0),
    5000,
  );
  assert.deepEqual(
    (await exported('predictions')).map(({ key }) => key),
    rows.map(({ id }) => id).with(0, "'=1+1"),
  );
  await call('deleteRun', { run });
  await assert.rejects(call('describeRun', { run }), /no run/);
});

test('a model is swapped in mid-run, and one that cannot be is refused without stopping it', async () => {
  const train = async (request) => (await call('train', { data: training, trees: 2, ...request })).model.name;
  const [other, wrongTarget] = [await train({ target: 'zone' }), await train({ target: 'open' })];
  const controller = new AbortController();
  const windows = [];
  const firstWindow = Promise.withResolvers();
  const onEvent = (event) => {
    if (event.type !== 'window') return;
    windows.push(event);
    firstWindow.resolve();
    if (event.model === other) controller.abort();
  };
  const request = {
    model,
    source: { type: 'replay', data, rate: 200 },
    window: { rows: 10 },
    handle: 'h',
    predictionsPerWindow: 10,
    key: 'id',
  };
  const running = call('monitor', request, { signal: controller.signal, onEvent });
  await firstWindow.promise;
  await assert.rejects(
    call('swapModel', { handle: 'h', model: wrongTarget }),
    /predicts "zone", and that model predicts "open"/,
  );
  await assert.rejects(call('swapModel', { handle: 'h', model: data }), /not a Riparian model/);
  const foreign = await train({ data: write('p,q,zone\n1,2,a\n3,4,b\n'), target: 'zone' });
  await assert.rejects(call('swapModel', { handle: 'h', model: foreign }), /lacks 2 of the model's 2/);
  await assert.rejects(call('deleteRun', { run: windows[0].run }), /still going/);
  await call('swapModel', { handle: 'h', model: other });
  const totals = await running;
  assert.deepEqual([...new Set(windows.map((window) => window.model))], [model, other]);
  assert.deepEqual(
    windows.flatMap(({ predictions }) => predictions.map(({ key }) => key)),
    rows.slice(0, totals.rows).map(({ id }) => id),
  );
  await assert.rejects(call('swapModel', { handle: 'h', model: other }), /Nothing is running/);
});

test('retention drops the oldest windows and runs, and keeps the totals whole', async (t) => {
  const { run: earlier } = await replay();
  process.env.RIPARIAN_RUNS_MB = '0.4';
  t.after(() => delete process.env.RIPARIAN_RUNS_MB);
  const { run } = await replay({ window: { rows: 10 } });

  const { firstWindow, totals } = await call('describeRun', { run });
  assert.ok(firstWindow > 0 && totals.rows === 5000);
  assert.equal((await call('listPredictions', { run, window: 499 })).length, 10);
  assert.ok((await call('listRuns', {})).every(({ id }) => id !== earlier));
  const database = new Sqlite(join(workspace, 'runs.sqlite'));
  const [pages, free, size] = ['page_count', 'freelist_count', 'page_size'].map((name) =>
    database.pragma(name, { simple: true }),
  );
  database.close();
  assert.ok((pages - free) * size <= 400_000);
});

test('offsets move only with their window, and only for the run that claimed them last', () => {
  const database = openRunDatabase(workspace);
  const [first, second] = [1, 2].map(
    (owner) => new OffsetStore(database, { cluster: 'c', group: 'g', topic: 't', owner }),
  );
  const resume = (store) => store.claim([{ partition: 0 }], (_, stored) => stored ?? 5).get(0);
  assert.equal(resume(first), 5);
  assert.ok(first.advance(new Map([[0, 9]]), () => {}));
  assert.throws(
    () => first.advance(new Map([[0, 20]]), () => assert.fail('The window was not saved')),
    /not saved/,
  );
  assert.equal(resume(second), 9);
  assert.equal(first.advance(new Map([[0, 30]]), assert.fail), false);
  assert.equal(resume(second), 9);
  database.close();
});
