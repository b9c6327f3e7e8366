import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readLayout } from '../../app/ingest/header.ts';
import { csvTable } from '../../app/store/split-table.ts';
import { PausableClock } from '../../app/stream/produce-clock.ts';
import { produceRows } from '../../app/stream/produce.ts';
import { testEngine } from '../support/engine.ts';
import { virtualClock } from './virtual-clock.ts';

const { write } = testEngine();
const table = csvTable(await readLayout(write(Array.from({ length: 6 }, (_, id) => ({ id, zone: 'a' })))));
const { signal } = new AbortController();

/** The time at which each row is sent, with a pause between two times. */
async function sendingTimes(rate, pause = []) {
  const time = virtualClock();
  const clock = new PausableClock(time);
  const times = [];
  async function send(messages) {
    // Set only now, so that time does not jump while the file is read.
    if (times.length === 0)
      pause.forEach((at, index) => time.sleepUntil(at, signal).then(() => clock.setPaused(index === 0)));
    times.push(...messages.map(() => time.now()));
  }
  await time.run(
    produceRows(table, { send }, { rate }, { signal, onProgress() {}, onWarning: assert.fail }, clock),
  );
  return times;
}

test('rows are sent at their rate, down to one in two seconds', async () => {
  assert.deepEqual(await sendingTimes(0.5), [0, 2000, 4000, 6000, 8000, 10_000]);
  assert.deepEqual(await sendingTimes(undefined), [0, 0, 0, 0, 0, 0]);
});

test('after a pause rows go on at their rate, with no burst', async () => {
  assert.deepEqual(await sendingTimes(10, [150, 5150]), [0, 100, 5200, 5300, 5400, 5500]);
  assert.deepEqual(await sendingTimes(10, [110, 130]), [0, 100, 220, 320, 420, 520]);
});
