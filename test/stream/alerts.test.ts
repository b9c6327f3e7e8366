import assert from 'node:assert/strict';
import { test } from 'node:test';
import { range } from '../../app/common/arrays.ts';
import { Random } from '../../app/common/random.ts';
import { AlertTracker } from '../../app/stream/health/alerts.ts';
import { virtualClock } from './virtual-clock.ts';

const EMPTY = { rows: 0, labelled: 0, correct: 0, estimatedAccuracy: null, lag: null, drift: null };

/** Each window takes a second. */
function checkAll(windows, thresholds = {}, testMetrics = { rows: 4000, accuracy: 0.9 }) {
  const clock = virtualClock();
  const tracker = new AlertTracker({ report: { test: testMetrics } }, thresholds, clock);
  return windows.map((window) => {
    clock.spend(1000);
    return tracker.check({ ...EMPTY, ...window });
  });
}

const labelled = (rows, correct) => ({ rows, labelled: rows, correct, estimatedAccuracy: 0.9 });
const unlabelled = (rows, estimatedAccuracy) => ({ rows, estimatedAccuracy });
const states = (checked) => checked.map(([alert]) => (alert ? (alert.isNew ? 'new' : 'on') : 'off'));
const changes = (checked) => states(checked).filter((state, index, all) => state !== all[index - 1]);

function byChance(windows, rows, accuracy, seed = 1) {
  const random = new Random(seed);
  return range(windows).map(() =>
    labelled(rows, range(rows).filter(() => random.fraction() < accuracy).length),
  );
}

function drifting(scores, predictionScore = 0) {
  const drift = (score) => ({ score, drifted: score >= 0.1 });
  const columns = Object.entries(scores).map(([column, score]) => ({ column, ...drift(score) }));
  return { drift: { rows: 500, columns, predictions: drift(predictionScore) } };
}

test('a stream as accurate as the test set raises nothing, at any window size', () => {
  for (const accuracy of [0.3, 0.9, 0.995]) {
    for (const rows of [1, 10, 50, 500, 5000]) {
      const windows = byChance(Math.min(5000, 200_000 / rows), rows, accuracy);
      assert.deepEqual(checkAll(windows, {}, { rows: 4000, accuracy }).flat(), []);
    }
  }
});

test('a fall in accuracy is told with its figures, lasts through empty windows, and clears', () => {
  const checked = checkAll([labelled(500, 450), labelled(500, 350), {}, {}, labelled(500, 450)]);
  assert.deepEqual(states(checked), ['off', 'new', 'on', 'on', 'off']);
  assert.deepEqual(checked[1], [
    {
      kind: 'accuracy',
      message: 'Accuracy is 70% over the last 500 labelled rows, below 90% on the test set.',
      isNew: true,
    },
  ]);
});

test('windows of one row are pooled, so a fall is raised once and cleared once', () => {
  const windows = [...byChance(1000, 1, 0.9), ...byChance(3000, 1, 0.78, 2), ...byChance(1000, 1, 0.9, 3)];
  assert.deepEqual(changes(checkAll(windows)), ['off', 'new', 'on', 'off']);
});

test('a fall that is slight, or within the noise of a small test set, raises nothing', () => {
  assert.deepEqual(checkAll([labelled(100_000, 87_000)]), [[]]);
  assert.deepEqual(checkAll([labelled(5000, 4200)], {}, { rows: 20, accuracy: 1 }), [[]]);
});

test('without labels the estimated accuracy is judged, and with them it is not', () => {
  const doubtful = { ...labelled(500, 450), estimatedAccuracy: 0.6 };
  const windows = [unlabelled(500, 0.89), unlabelled(500, 0.6), doubtful, unlabelled(500, 0.6)];
  const checked = checkAll(
    windows.map((window) => ({ ...window, ...drifting({ age: 0.5 }) })),
    { maxDrift: null },
  );
  assert.deepEqual(states(checked), ['off', 'new', 'off', 'new']);
  assert.equal(
    checked[1][0].message,
    'Estimated accuracy is 60% over the last 500 rows, below 90% on the test set.',
  );
});

test('a low estimate for rows that have not drifted raises an alert only against a given limit', () => {
  const windows = [{ ...unlabelled(500, 0.6), ...drifting({ age: 0 }) }];
  assert.deepEqual(states(checkAll(windows)), ['off']);
  assert.deepEqual(states(checkAll(windows, { minAccuracy: 0.8 })), ['new']);
});

test('late labels count in a window without rows, and their alert outlasts unlabelled windows', () => {
  const checked = checkAll([unlabelled(500, 0.9), { labelled: 500, correct: 250 }, unlabelled(5000, 0.9)]);
  assert.deepEqual(states(checked), ['off', 'new', 'on']);
});

test('a least accuracy is exact for a full window, and allows for chance in a small one', () => {
  const thresholds = { minAccuracy: 0.95 };
  const checked = checkAll([labelled(1000, 950), labelled(1000, 949)], thresholds);
  assert.deepEqual(states(checked), ['off', 'new']);
  assert.equal(
    checked[1][0].message,
    'Accuracy is 94.9% over the last 1,000 labelled rows, below the limit of 95%.',
  );
  const small = [labelled(1, 0), labelled(49, 46), labelled(50, 40)];
  assert.deepEqual(states(checkAll(small, thresholds)), ['off', 'off', 'new']);
});

test('a model without a test set has an accuracy alert only if a limit is given', () => {
  assert.deepEqual(states(checkAll([labelled(500, 100)], {}, null)), ['off']);
  assert.deepEqual(states(checkAll([labelled(500, 100)], { minAccuracy: 0.5 }, null)), ['new']);
});

test('a drift alert names the columns, and is new again only when another joins', () => {
  const one = drifting({ age: 0.4, town: 0 });
  const both = drifting({ age: 0.4, town: 0.2 }, 0.15);
  const checked = checkAll([one, one, both, one, both, drifting({ age: 0.05, town: 0 }), one]);
  assert.deepEqual(states(checked), ['new', 'on', 'new', 'on', 'on', 'off', 'new']);
  assert.equal(checked[0][0].message, 'Drift in "age" (score 0.40) over the last 500 rows.');
  assert.equal(
    checked[2][0].message,
    'Drift in "age", "town" (score up to 0.40) and the predictions (score 0.15) over the last 500 rows.',
  );
});

test('a drift limit may be stricter or looser than the default', () => {
  const windows = [drifting({ age: 0.05 }), drifting({ age: 0.3 }), drifting({ age: 0 }, 0.6)];
  assert.deepEqual(states(checkAll(windows, { maxDrift: 0.02 })), ['new', 'on', 'on']);
  assert.deepEqual(states(checkAll(windows, { maxDrift: 0.5 })), ['off', 'off', 'new']);
});

test('a large lag raises an alert once it has not shrunk for ten seconds, until it has halved', () => {
  const growing = range(12).map((second) => 20_000 + 10_000 * second);
  const checked = checkAll([...growing, 110_000, 120_000, 60_000, 0].map((lag) => ({ lag })));
  assert.deepEqual(states(checked).slice(9), ['off', 'new', 'on', 'on', 'on', 'off', 'off']);
  assert.equal(
    checked[10][0].message,
    'The monitor is 120,000 messages behind, and was 20,000 behind 10 seconds ago.',
  );
});

test('a small lag, a short burst and a backlog that is being cleared raise nothing', () => {
  const small = range(60).map((second) => 100 * second);
  const burst = range(60).map((second) => (second % 20 < 5 ? 50_000 : 0));
  const backlog = range(60).map((second) => 5e6 - 10_000 * second + 25_000 * (second % 3));
  for (const lags of [small, burst, backlog])
    assert.deepEqual(checkAll(lags.map((lag) => ({ lag }))).flat(), []);
});

test('a lag above a given limit raises an alert at once', () => {
  const checked = checkAll([{ lag: 100 }, { lag: 900 }, { lag: 101 }, { lag: null }], { maxLag: 100 });
  assert.deepEqual(states(checked), ['off', 'new', 'on', 'off']);
  assert.equal(checked[1][0].message, 'The monitor is 900 messages behind, above the limit of 100.');
});

test('each alert can be turned off', () => {
  const windows = range(12).map(() => ({ ...labelled(500, 0), ...drifting({ age: 1 }), lag: 1e6 }));
  const kinds = (thresholds) =>
    checkAll(windows, thresholds)
      .at(-1)
      .map(({ kind }) => kind);
  assert.deepEqual(kinds({}), ['accuracy', 'drift', 'lag']);
  assert.deepEqual(kinds({ minAccuracy: null }), ['drift', 'lag']);
  assert.deepEqual(kinds({ maxDrift: null }), ['accuracy', 'lag']);
  assert.deepEqual(kinds({ maxLag: null }), ['accuracy', 'drift']);
});
