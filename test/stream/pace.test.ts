import assert from 'node:assert/strict';
import { test } from 'node:test';
import { systemClock } from '../../app/stream/clock.ts';
import { pace } from '../../app/stream/pace.ts';
import { virtualClock } from './virtual-clock.ts';

async function* numberedBatches(total) {
  for (let first = 0; first < total; first += 1000) {
    const rows = Array.from({ length: Math.min(1000, total - first) }, (_, row) => [String(first + row)]);
    yield { rows, rejected: [] };
  }
}

/** When each row came out. */
async function arrivals(total, rate, afterBatch = () => {}) {
  const clock = virtualClock();
  const controller = new AbortController();
  const times = [];
  async function consume() {
    for await (const { rows } of pace(numberedBatches(total), rate, controller.signal, clock)) {
      for (const [number] of rows) {
        assert.equal(number, String(times.length));
        times.push(clock.now());
      }
      afterBatch({ clock, controller, rows: times.length });
    }
  }
  await clock.run(consume());
  return times;
}

test('half a row a second is a row every two seconds, the first at once', async () => {
  assert.deepEqual(await arrivals(4, 0.5), [0, 2000, 4000, 6000]);
});

test('at any rate no row is early, and none is more than a pause late', async () => {
  for (const [total, rate] of [
    [30, 7],
    [1500, 333],
    [20_000, 50_000],
  ]) {
    const times = await arrivals(total, rate, ({ clock }) => clock.spend(0.3));
    assert.equal(times.length, total);
    const delays = times.map((time, row) => time - (row * 1000) / rate);
    assert.ok(delays.every((delay) => delay > -1e-6 && delay < 6));
  }
});

test('a long stall is followed by at most a second of rows, not by all that were missed', async () => {
  const times = await arrivals(40, 10, ({ clock, rows }) => rows === 1 && clock.spend(60_000));
  assert.equal(times.filter((time) => time === 60_000).length, 11);
});

test('a cancel ends the wait for the next row', async () => {
  assert.deepEqual(await arrivals(10, 0.5, ({ controller }) => controller.abort()), [0]);
});

test('the system clock sleeps longer than a timer can, and wakes on a cancel', async () => {
  const controller = new AbortController();
  const long = systemClock.sleepUntil(2 ** 40, controller.signal).then(() => 'long');
  const short = systemClock.sleepUntil(systemClock.now() + 5, controller.signal).then(() => 'short');
  assert.equal(await Promise.race([long, short]), 'short');
  controller.abort();
  assert.equal(await long, 'long');
});
