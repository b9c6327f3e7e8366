import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { openEngine } from '../../app/engine/engine.ts';
import { startBroker } from '../../scripts/kafka/start-broker.ts';
import { commandLine } from '../support/command-line.ts';
import { testEngine } from '../support/engine.ts';
import { streamRows } from '../support/stream-model.ts';

const broker = await startBroker();
after(() => broker.stop());
const kafka = { connection: { brokers: [broker.address] } };
const { call, write, path } = testEngine();
const { start } = commandLine(process.execPath, join(import.meta.dirname, '../../cli/main.ts'));
const model = (await call('train', { data: write(streamRows(3000, 1)), target: 'zone', trees: 10 })).model
  .path;
const slow = { timeout: 150_000 };

/** A topic of four partitions, and all that is needed to see what was counted of it. */
async function scenario() {
  const topic = `rows-${randomUUID()}`;
  const workspaces = new Map();
  const sent = [];
  let seed = 2;

  async function send(count, options = {}) {
    const rows = streamRows(count, seed++);
    const request = {
      data: write(rows),
      kafka,
      topic,
      key: 'id',
      createTopic: true,
      partitions: 4,
      rate: options.rate,
    };
    const result = await call('produce', request, options);
    sent.push(...rows.slice(0, result.sent).map(({ id }) => id));
  }

  /** Sends at a steady rate until the returned function is called. */
  function keepSending() {
    const controller = new AbortController();
    const sending = send(60_000, { rate: 500, signal: controller.signal });
    return () => (controller.abort(), sending);
  }

  function monitor(workspace, ...flags) {
    const folder = path(`${topic}-${workspace}`);
    if (!workspaces.has(workspace)) workspaces.set(workspace, openEngine(folder));
    const source = ['--brokers', broker.address, '--topic', topic, '--group', topic, '--from-beginning'];
    const started = start(
      'monitor',
      model,
      ...source,
      '--window',
      '300ms',
      '--json',
      '--workspace',
      folder,
      ...flags,
    );
    return {
      ...started,
      hasRows: () => started.printed('stdout', /"rows":[1-9]/),
      async stop() {
        started.child.kill('SIGTERM');
        const { status, stderr } = await started.ended;
        assert.equal(status, 0, stderr);
      },
    };
  }

  async function runs() {
    const lists = [...workspaces.values()].map(async (engine) =>
      (await engine.call('listRuns', {})).map((run) => ({ ...run, engine })),
    );
    return (await Promise.all(lists)).flat();
  }

  async function caughtUp() {
    while ((await runs()).reduce((sum, { totals }) => sum + (totals?.rows ?? 0), 0) < sent.length)
      await setTimeout(100);
  }

  /** The rows of every saved window are those that were sent, each once. */
  async function assertCountedOnce() {
    const keys = [];
    let rows = 0;
    for (const { id: run, totals, engine } of await runs()) {
      rows += totals?.rows ?? 0;
      for (let window = 0; window < totals?.windows; window++) {
        keys.push(...(await engine.call('listPredictions', { run, window })).map(({ key }) => key));
      }
    }
    assert.equal(rows, sent.length);
    // A window of a backlog keeps only some of its rows.
    assert.equal(new Set(keys).size, keys.length);
    assert.ok(new Set(keys).isSubsetOf(new Set(sent)));
    await Promise.all([...workspaces.values()].map((engine) => engine.close()));
    return keys;
  }

  await send(200);
  return { topic, sent, send, keepSending, monitor, runs, caughtUp, assertCountedOnce };
}

test(
  'kill -9 in mid-stream loses nothing and counts nothing twice, and the output has every row',
  slow,
  async () => {
    const { topic, sent, send, monitor, runs, caughtUp, assertCountedOnce } = await scenario();
    await send(39_800);
    const flags = ['--window', '700rows', '--output-topic', `${topic}-out`, '--create-topic'];
    const killed = monitor('one', ...flags);
    await killed.printed('stdout', /"index":3,/);
    killed.child.kill('SIGKILL');
    await killed.ended;
    const [{ status, totals }] = await runs();
    assert.ok(status === 'interrupted' && totals.rows < sent.length);

    assert.equal((await monitor('one', ...flags, '--limit', `${sent.length - totals.rows}`).ended).status, 0);
    await caughtUp();
    assert.deepEqual((await assertCountedOnce()).sort(), sent.toSorted());
    const { topics } = await call('testConnection', { kafka });
    assert.ok(topics.find(({ name }) => name === `${topic}-out`).messages >= sent.length);
  },
);

test('a limit stops at an exact message, and a monitor elsewhere goes on from the next', slow, async () => {
  const { sent, monitor, assertCountedOnce } = await scenario();
  for (const [workspace, limit] of [
    ['one', 77],
    ['two', 100],
    ['one', 23],
  ]) {
    assert.equal((await monitor(workspace, '--limit', `${limit}`).ended).status, 0);
  }
  assert.deepEqual((await assertCountedOnce()).sort(), sent.toSorted());
});

for (const [where, workspace] of [
  ['the same workspace', 'one'],
  ['a workspace of its own', 'two'],
]) {
  test(`a second monitor with ${where} joins and leaves, and each row is counted once`, slow, async () => {
    const { keepSending, monitor, caughtUp, assertCountedOnce } = await scenario();
    const stopSending = keepSending();
    const first = monitor('one');
    await first.hasRows();
    const second = monitor(workspace);
    await second.printed('stdout', /("type":"window"[^\n]*?"rows":[1-9][^]*){4}/);
    await first.printed('stderr', /Reading 2 partitions/);
    await second.stop();
    await first.printed('stderr', /Reading 2 partitions[^]*Reading 4 partitions/);
    await stopSending();
    await caughtUp();
    await first.stop();
    await assertCountedOnce();
  });
}

test('a stalled monitor that wakes after a takeover does not count its open window', slow, async () => {
  const { send, monitor, caughtUp, assertCountedOnce } = await scenario();
  const stalled = monitor('one', '--window', '150rows');
  await stalled.hasRows();
  await setTimeout(500);
  stalled.child.kill('SIGSTOP');
  const second = monitor('one');
  await caughtUp();
  stalled.child.kill('SIGCONT');
  await stalled.printed('stderr', /Another monitor took over[^]*Reading 2 partitions/);
  await second.stop();
  await send(1);
  await stalled.printed('stderr', /Reading 2 partitions[^]*Reading 4 partitions/);
  await stalled.stop();
  const last = monitor('one');
  await last.printed('stdout', /"index":1,/);
  await caughtUp();
  await last.stop();
  await assertCountedOnce();
});

for (const kill of [false, true]) {
  test(
    `a broker that ${kill ? 'is killed' : 'stops'} and comes back loses and repeats nothing`,
    slow,
    async () => {
      const { send, monitor, caughtUp, assertCountedOnce } = await scenario();
      // The rows past the last whole window are in the open one when the broker goes.
      const watching = monitor('one', '--window', '150rows');
      await watching.hasRows();
      await broker.restart({ kill, whileDown: () => watching.printed('stderr', /Warning/) });
      await send(3000);
      await watching.printed('stdout', /"totals":\{[^}]*"rows":3[12]\d\d/);
      await watching.stop();
      const last = monitor('one');
      await last.printed('stdout', /"index":1,/);
      await caughtUp();
      await last.stop();
      assert.equal((await assertCountedOnce()).length, 3200);
    },
  );
}
