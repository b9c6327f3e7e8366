import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { Tally } from '../../app/evaluate/tally.ts';
import { scoreStream } from '../../app/stream/score-stream.ts';
import { virtualClock } from './virtual-clock.ts';

const LABELS = ['a', 'b', 'c'];

/** A row is what the predictor will say, then the true label. */
const batchOf = (count) => ({ rows: Array.from({ length: count }, () => ['a', 'a']), rejected: [] });
const sizesOf = (windows) => windows.map(({ rows }) => rows);

async function watch(batches, options, { onWindow = () => {}, costPerRow = 0, warnings = [] } = {}) {
  const clock = virtualClock();
  const controller = new AbortController();
  const seen = { windows: [], warnings: [], clock };
  const predictor = {
    labels: LABELS,
    warnings,
    predict(rows) {
      clock.spend(rows.length * costPerRow);
      return rows.map(([predicted, actual]) => ({ predicted, actual: actual || null, confidence: 0.5 }));
    },
  };
  const source = {
    columns: ['guess', 'label'],
    async *batches(signal) {
      yield* Array.isArray(batches) ? batches : batches({ clock, signal, controller });
    },
  };
  const control = { signal: controller.signal, onWarning: (message) => seen.warnings.push(message) };
  const report = (event) => {
    seen.windows.push({ ...event, at: clock.now() });
    onWindow(event);
  };
  const totals = await clock.run(
    scoreStream(predictor, source, { predictionsPerWindow: 0, ...options }, control, report, clock),
  );
  return { ...seen, totals };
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
  await fc.assert(property, { seed: 1 });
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
  const rejected = [{ line: 4, reason: 'Too few fields', text: 'a' }];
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

test("the predictor's warnings are passed on", async () => {
  const { warnings } = await watch([], { window: { rows: 1 } }, { warnings: ['A column is missing.'] });
  assert.deepEqual(warnings, ['A column is missing.']);
});
