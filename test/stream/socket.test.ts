import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { testEngine } from '../support/engine.ts';
import { asSocketBatch, asSparkJson, comparable, streamRows } from '../support/stream-model.ts';

const { call, write, predict } = testEngine();
const model = (await call('train', { data: write(streamRows(3000, 1)), target: 'zone', trees: 10 })).model
  .name;
const rows = streamRows(900, 2);
const fromFile = comparable(await predict(model, write(rows)));

async function listen(send) {
  const server = createServer((socket) => {
    socket.on('error', () => undefined);
    server.close();
    send(socket);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server.address().port;
}

async function watch(send, { columns, signal, ...request } = {}) {
  const port = await listen(typeof send === 'string' ? (socket) => socket.end(send) : send);
  const events = [];
  const source = { type: 'socket', host: '127.0.0.1', port, columns };
  const totals = await call(
    'monitor',
    { model, source, window: { rows: 1000 }, predictionsPerWindow: 1000, ...request },
    { signal, onEvent: (event) => events.push(event) },
  );
  const warnings = events.flatMap(({ message }) => message ?? []);
  return {
    totals,
    warnings,
    run: events.find(({ run }) => run).run,
    predictions: events.flatMap((event) => event.predictions ?? []),
  };
}

test('rows from the socket get the predictions of the file, wherever the bytes are cut', async () => {
  const bytes = Buffer.from(asSocketBatch(rows.slice(0, 500)) + asSocketBatch(rows.slice(500)).trimEnd());
  async function inPieces(socket) {
    for (let start = 0; start < bytes.length; start += 997) {
      socket.write(bytes.subarray(start, start + 997));
      await setImmediate();
    }
    socket.end();
  }
  const { predictions, totals } = await watch(inPieces, { key: 'ID' });
  assert.deepEqual(comparable(predictions), fromFile);
  assert.deepEqual([totals.labelled, totals.rejected, predictions[3].key], [900, 0, 'row-2-3']);
});

test('typed JSON with gaps, and reordered columns with names given, score the same', async () => {
  assert.deepEqual(comparable((await watch(rows.map(asSparkJson).join('\n'))).predictions), fromFile);
  const reversed = rows.map(({ zone, ...row }) => Object.fromEntries(Object.entries(row).reverse()));
  const { predictions, totals } = await watch(asSocketBatch(reversed), { columns: Object.keys(reversed[0]) });
  assert.deepEqual(comparable(predictions), fromFile);
  assert.deepEqual([totals.labelled, totals.accuracy], [0, null]);
});

test('a batch of 50,000 rows is one line', async () => {
  const { totals } = await watch(asSocketBatch(streamRows(50_000, 3)), { window: { rows: 50_000 } });
  assert.deepEqual([totals.rows, totals.windows], [50_000, 1]);
});

test('bad lines are counted and kept, and the stream goes on', async () => {
  const { totals, run } = await watch(`oops\n${asSocketBatch(rows.slice(0, 5))}{"0":{"featu`);
  assert.deepEqual([totals.rows, totals.rejected], [5, 2]);
  assert.deepEqual(await call('listRejectedMessages', { run }), [
    { place: 'line 1', reason: 'It is not a JSON object.', text: 'oops' },
    { place: 'line 3', reason: 'It is not a JSON object.', text: '{"0":{"featu' },
  ]);
});

test("messages that lack the model's columns are not scored, and a warning says so", async () => {
  for (const line of ['{"temperature":3,"zone":1}\n', '{"weight":3,"temperature":3}\n']) {
    const { totals, warnings } = await watch(line.repeat(20));
    assert.deepEqual([totals.rows, totals.rejected], [0, 20]);
    assert.match(warnings[0], /lacks the model's columns "Street Name", .* It has .*"temperature"/);
  }
  const { totals, warnings } = await watch(rows.map(({ code, ...row }) => asSparkJson(row)).join('\n'));
  assert.equal(totals.rows, 900);
  assert.deepEqual(warnings, ['No message so far has had "code", which the model scores as missing.']);
});

test('names that do not fit the model, and a port where nobody listens, are refused', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const source = { type: 'socket', host: '127.0.0.1', port: server.address().port };
  await new Promise((resolve) => server.close(resolve));
  await assert.rejects(
    call('monitor', { model, source: { ...source, columns: ['x'] } }),
    /lacks 5 of the model's 5/,
  );
  await assert.rejects(call('monitor', { model, source }), /Nothing is listening on 127.0.0.1:\d+/);
});

test('the limit ends a run whose sender never closes', async () => {
  const { totals } = await watch((socket) => socket.write(asSocketBatch(rows)), { limit: 700 });
  assert.equal(totals.rows, 700);
});

test("keys such as feature1 are names where they are the model's own, and not places", async () => {
  const table = rows.map(({ zone }, index) => ({ feature1: `in ${zone}`, feature2: index % 7, zone }));
  const request = { data: write(table), target: 'zone', include: ['feature1'], trees: 3 };
  const own = (await call('train', request)).model.name;
  const { predictions } = await watch(table.map(({ zone, ...row }) => asSparkJson(row)).join('\n'), {
    model: own,
  });
  assert.deepEqual(comparable(predictions), comparable(await predict(own, request.data)));
});
