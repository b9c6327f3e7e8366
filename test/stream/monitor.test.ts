import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { Tally } from '../../app/evaluate/tally.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { LabelJoin } from '../../app/stream/label-join.ts';
import { LiveModel } from '../../app/stream/live-model.ts';
import { Monitor } from '../../app/stream/monitor.ts';
import { makeRows, testEngine } from '../support/engine.ts';
import { virtualClock } from './virtual-clock.ts';

const LABELS = ['a', 'b', 'c'];
const COLUMNS = ['guess', 'label', 'id'];
const { call, write } = testEngine();

async function modelThatSays(labelOf) {
  const data = write(
    makeRows(90, 1, (_, row) => ({ guess: LABELS[row % 3], label: labelOf(LABELS[row % 3]) })),
  );
  return readModelFile((await call('train', { data, target: 'label', learner: 'tree' })).model.path);
}
const echo = await modelThatSays((guess) => guess);

/** A row is what the model will say, then the true label, then a key. */
const batchOf = (count) => ({ rows: Array.from({ length: count }, () => ['a', 'a']), rejected: [] });
const sizesOf = (windows) => windows.map(({ rows }) => rows);

async function watch(
  batches,
  options,
  { onWindow = () => {}, costPerRow = 0, save = () => {}, publish, checkpoint } = {},
) {
  const clock = virtualClock();
  const controller = new AbortController();
  const seen = { windows: [], clock };
  const live = new LiveModel('echo', echo, 'id');
  const score = live.score.bind(live);
  live.score = (arrivals) => (clock.spend(arrivals.length * costPerRow), score(arrivals));
  const source = {
    checkpoint,
    async run(sink, signal) {
      sink.ready();
      for await (const { rows, rejected } of Array.isArray(batches)
        ? batches
        : batches({ clock, signal, controller, monitor })) {
        await sink.take([
          ...rejected.map((message) => ({ rejected: message })),
          ...rows.map((values) => ({ columns: COLUMNS, values })),
        ]);
        if (signal.aborted) return;
      }
    },
  };
  const report = (event) => {
    seen.windows.push({ ...event, at: clock.now() });
    onWindow(event);
  };
  const outputs = { save, publish, onWindow: report, onWarning() {} };
  const monitor = new Monitor(
    live,
    source,
    { run: 1, alerts: {}, predictionsPerWindow: 0, ...options },
    outputs,
    clock,
  );
  return { totals: await clock.run(monitor.run(controller.signal)), ...seen };
}

test('windows by rows and the limit are exact, however the source batches its rows', async () => {
  const property = fc.asyncProperty(
    fc.array(fc.nat(1200), { maxLength: 5 }),
    fc.integer({ min: 20, max: 1500 }),
    fc.option(fc.integer({ min: 1, max: 4000 }), { nil: undefined }),
    async (batches, rows, limit) => {
      const { windows, totals } = await watch(batches.map(batchOf), { window: { rows }, limit });
      const available = batches.reduce((sum, count) => sum + count, 0);
      const total = Math.min(available, limit ?? Infinity);
      const expected = Array.from({ length: Math.ceil(total / rows) }, (_, index) => [
        index,
        Math.min(rows, total - index * rows),
      ]);
      assert.deepEqual(
        windows.map((window) => [window.index, window.rows]),
        expected,
      );
      assert.deepEqual([totals.rows, totals.windows], [total, expected.length]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('no empty window follows an exact multiple', async () => {
  assert.deepEqual(sizesOf((await watch([batchOf(20)], { window: { rows: 10 } })).windows), [10, 10]);
});

test('windows by time close on time while the source is silent', async () => {
  async function* slow({ clock, signal }) {
    yield batchOf(3);
    await clock.sleepUntil(3500, signal);
    yield batchOf(2);
  }
  const { windows, clock } = await watch(slow, { window: { milliseconds: 1000 } });
  assert.deepEqual(
    windows.map(({ at, rows, accuracy, rowsPerSecond }) => [at, rows, accuracy, rowsPerSecond]),
    [
      [1000, 3, 1, 3],
      [2000, 0, null, 0],
      [3000, 0, null, 0],
      [3500, 2, 1, 4],
    ],
  );
  assert.equal(clock.sleepers.size, 0);
});

test('a window has the F1 of an evaluation, with unlabelled, unseen and rejected rows', async () => {
  const rows = ['aa', 'aa', 'ab', 'bb', 'ca', 'bx', 'cy', 'a'].map((pair) => [...pair]);
  const tally = new Tally(LABELS);
  for (const [predicted, actual] of rows.slice(0, -1)) {
    if (!LABELS.includes(actual)) tally.addUnseen(actual, LABELS.indexOf(predicted));
    else tally.add(LABELS.indexOf(actual), LABELS.indexOf(predicted), new Float64Array(3));
  }
  const rejected = [{ place: 'line 4', reason: 'Too few fields', text: 'a' }];
  const { windows, totals } = await watch([{ rows, rejected }], { window: { rows: 100 } });
  const expected = { rows: 8, labelled: 7, correct: 3, incorrect: 4, rejected: 1, accuracy: 3 / 7 };
  for (const counted of [windows[0], totals]) {
    assert.partialDeepStrictEqual(counted, { ...expected, weightedF1: tally.finish(0).weightedF1 });
  }
});

test('a window lists its first predictions, numbered through the stream, and its latency', async () => {
  const options = { window: { rows: 4 }, predictionsPerWindow: 2 };
  const { windows, totals } = await watch([batchOf(6)], options, { costPerRow: 2 });
  assert.deepEqual(
    windows.map(({ predictions, latencyMs }) => [predictions.map(({ row }) => row), latencyMs]),
    [
      [[1, 2], 8],
      [[5, 6], 4],
    ],
  );
  assert.equal(totals.meanLatencyMs, 6);
});

test('a cancel stops an endless source at full speed, reports the last window and closes the source', async () => {
  let isClosed = false;
  async function* endless({ controller }) {
    setImmediate(() => controller.abort());
    try {
      for (;;) yield batchOf(50_000);
    } finally {
      isClosed = true;
    }
  }
  const { windows, totals } = await watch(endless, { window: { rows: 1e9 } });
  assert.deepEqual(sizesOf(windows), [totals.rows]);
  assert.ok(totals.rows < 50_000 && isClosed);
});

test('a failing source reports the rows so far, then fails the run', async () => {
  async function* failing() {
    yield batchOf(3);
    throw new Error('The source broke');
  }
  const windows = [];
  const run = watch(
    failing,
    { window: { milliseconds: 1000 } },
    { onWindow: (event) => windows.push(event) },
  );
  await assert.rejects(run, /The source broke/);
  assert.deepEqual(sizesOf(windows), [3]);
});

test('a swap closes the window, and every row is scored by one model or the other', async () => {
  const upper = new LiveModel('upper', await modelThatSays((guess) => guess.toUpperCase()), 'id');
  async function* swapping({ monitor }) {
    yield batchOf(3);
    await monitor.swap(upper);
    yield batchOf(4);
  }
  const { windows, totals } = await watch(swapping, { window: { rows: 100 }, predictionsPerWindow: 1 });
  assert.deepEqual(
    windows.map(({ model, rows, predictions }) => [
      model,
      rows,
      predictions[0].row,
      predictions[0].predicted,
    ]),
    [
      ['echo', 3, 1, 'a'],
      ['upper', 4, 4, 'A'],
    ],
  );
  assert.deepEqual([totals.rows, totals.correct], [7, 3]);
});

test('labels are joined by key whether they come after their rows or before, and only once', async () => {
  const unlabelled = (...keys) => ({ rows: keys.map((key) => ['a', '', key]), rejected: [] });
  async function* late({ monitor }) {
    yield unlabelled('k1', 'k2');
    await monitor.takeLabels([
      { key: 'k2', label: 'b' },
      { key: 'k3', label: ' a ' },
      { key: 'k2', label: 'b' },
    ]);
    yield unlabelled('k3', 'k4');
  }
  const { windows, totals } = await watch(late, {
    window: { rows: 2 },
    labelBuffer: 10,
    predictionsPerWindow: 9,
  });
  assert.deepEqual(
    windows.map(({ labelled, lateLabels, correct }) => [labelled, lateLabels, correct]),
    [
      [0, 0, 0],
      [2, 2, 1],
    ],
  );
  assert.partialDeepStrictEqual(windows[1].predictions[0], { row: 2, key: 'k2', actual: 'b', late: true });
  assert.deepEqual([totals.rows, totals.accuracy], [4, 0.5]);
});

test('the join keeps the latest rows, forgets the oldest, and counts those', () => {
  const join = new LabelJoin(100);
  for (let row = 0; row < 1000; row++) join.addPrediction(`k${row}`, { row });
  const waiting = Array.from({ length: 1000 }, (_, row) => 999 - row).slice(0, 200);
  assert.equal(join.unjoined, 800);
  assert.deepEqual(
    waiting.map((row) => join.addLabel(`k${row}`, 'a').row),
    waiting,
  );
  assert.equal(join.addLabel('k799', 'a'), null);
});

test('nothing is published past the limit, and rows that were not published are not counted', async () => {
  let published = 0;
  await watch(
    [batchOf(50)],
    { window: { rows: 20 }, limit: 30 },
    { publish: async ({ length }) => (published += length) },
  );
  assert.equal(published, 30);

  const windows = [];
  const publish = async ({ length }) => assert.equal(length, 3, 'The broker refused');
  const failing = watch(
    [batchOf(3), batchOf(4)],
    { window: { rows: 20 } },
    { publish, onWindow: (event) => windows.push(event) },
  );
  await assert.rejects(failing, /refused/);
  assert.deepEqual(sizesOf(windows), [3]);
});

test('after a window that could not be saved, no later one is', async () => {
  let attempts = 0;
  function save() {
    if (attempts++ === 0) throw new Error('The disk is full');
  }
  async function* steady({ clock, signal }) {
    for (;;) {
      yield batchOf(1);
      await clock.sleepUntil(clock.now() + 1000, signal);
    }
  }
  await assert.rejects(watch(steady, { window: { milliseconds: 1000 } }, { save }), /disk is full/);
  assert.equal(attempts, 1);
});

test('a window that another monitor took over uses up no alert, and leaves no rows in the drift', async () => {
  let closed = 0;
  const checkpoint = (_, save) => closed++ > 0 && (save(), true);
  const { windows } = await watch([batchOf(1200)], { window: { rows: 400 } }, { checkpoint });
  assert.deepEqual(
    windows.map(({ drift, alerts }) => [drift.rows, alerts.find(({ kind }) => kind === 'drift').isNew]),
    [
      [400, true],
      [500, false],
    ],
  );
});
