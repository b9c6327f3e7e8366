import assert from 'node:assert/strict';
import { EventEmitter, on, once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { after, test } from 'node:test';
import { UserError } from '../app/common/errors.ts';
import { startServer } from '../cli/serve/server.ts';

const folder = mkdtempSync(join(tmpdir(), 'riparian-serve-'));
const pageDirectory = join(folder, 'page');
mkdirSync(join(pageDirectory, 'assets'), { recursive: true });
writeFileSync(join(pageDirectory, 'index.html'), '<title>Riparian</title>');
writeFileSync(join(pageDirectory, 'assets', 'page.js'), 'export {};');
writeFileSync(join(folder, 'outside.js'), 'outside');

const engine = Object.assign(new EventEmitter(), {
  calls: 0,
  /** Sends an event from the latest monitor. */
  report: null,
  async call(method, request, { signal, onEvent }) {
    engine.calls++;
    if (method === 'profile') throw new UserError('No such data set.');
    onEvent({ type: 'warning', message: 'Started.' });
    if (method === 'listWindows') return 'x'.repeat(2 ** 23);
    if (method !== 'monitor') return { method, request };
    engine.report = onEvent;
    await once(signal, 'abort');
    engine.emit('cancelled');
    return { rows: 7 };
  },
});

const server = await startServer(engine, { port: 0, pageDirectory });
const { port, hash } = new URL(server.url);
const token = hash.replace('#token=', '');
const authorization = `Bearer ${token}`;

after(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

/** Not `fetch`, which tidies paths and will not set Host. */
async function send(method, path, headers = {}, body = '') {
  const [response] = await once(
    request({ host: '127.0.0.1', port, method, path, headers }).end(body),
    'response',
  );
  return response;
}

async function statusOf(method, path, headers = {}, body = '') {
  return (await send(method, path, headers, body)).resume().statusCode;
}

async function messagesOf(response) {
  const lines = (await text(response)).trimEnd().split('\n');
  return lines.map((line) => JSON.parse(line));
}

test('the link is on loopback, and each server has its own token in the fragment', async () => {
  const other = await startServer(engine, { port: 0, pageDirectory });
  await other.close();
  assert.match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/#token=[0-9a-f]{48}$/);
  assert.notEqual(new URL(other.url).hash, hash);
});

test('a port that is in use is reported in plain words', async () => {
  await assert.rejects(startServer(engine, { port: Number(port), pageDirectory }), {
    name: 'UserError',
    message: /is in use/,
  });
});

test('the page comes with a strict content security policy', async () => {
  const response = await send('GET', '/');
  assert.equal(await text(response), '<title>Riparian</title>');
  assert.match(response.headers['content-security-policy'], /default-src 'none'.*frame-ancestors 'none'/);
  assert.doesNotMatch(response.headers['content-security-policy'], /unsafe/);
  assert.equal(await statusOf('GET', '/assets/page.js'), 200);
});

test('no path leads out of the page folder', async () => {
  const paths = ['/../outside.js', '/assets/../../outside.js', '/assets/..%2f..%2foutside.js'];
  for (const path of [...paths, '/assets/..\\..\\outside.js', '/assets/%00.js', '/assets/absent.js']) {
    assert.equal(await statusOf('GET', path), 404, path);
  }
});

test('a call without the right token never reaches the engine', async () => {
  const callsBefore = engine.calls;
  assert.equal(await statusOf('POST', '/api/listModels'), 401);
  assert.equal(await statusOf('POST', `/api/listModels?token=${token}`), 401);
  assert.equal(await statusOf('DELETE', '/api/calls/1'), 401);
  for (const wrong of ['Bearer ', token, authorization.slice(0, -1), `${authorization}0`]) {
    assert.equal(await statusOf('POST', '/api/listModels', { authorization: wrong }), 401);
  }
  assert.equal(engine.calls, callsBefore);
});

test('a foreign Host is refused, even with the token', async () => {
  for (const host of ['example.test', `localhost.example.test:${port}`, '127.0.0.1.example.test']) {
    assert.equal(await statusOf('GET', '/', { host }), 403, host);
    assert.equal(await statusOf('POST', '/api/listModels', { host, authorization }), 403, host);
  }
});

test('an Origin other than the Host is refused, even with the token', async () => {
  for (const origin of ['http://example.test', 'null', 'http://127.0.0.1:1', `https://127.0.0.1:${port}`]) {
    assert.equal(await statusOf('POST', '/api/listModels', { origin, authorization }), 403, origin);
  }
});

test('a tunnel may use another local port', async () => {
  const headers = { host: 'localhost:9000', origin: 'http://localhost:9000', authorization };
  assert.equal(await statusOf('POST', '/api/listModels', headers), 200);
});

test('unknown routes, broken JSON and oversized bodies are refused', async () => {
  assert.equal(await statusOf('POST', '/api/constructor', { authorization }), 404);
  assert.equal(await statusOf('GET', '/api/listModels', { authorization }), 404);
  assert.equal(await statusOf('POST', '/api/train', { authorization }, '{'), 400);
  assert.equal(await statusOf('POST', '/api/train', { authorization }, `"${'x'.repeat(2 ** 21)}"`), 413);
});

test('a call answers with its events and then its result', async () => {
  const response = await send('POST', '/api/importData', { authorization }, '{"data":"a.csv"}');
  const id = Number(response.headers['riparian-call']);
  assert.deepEqual(await messagesOf(response), [
    { type: 'event', id, event: { type: 'warning', message: 'Started.' } },
    { type: 'result', id, result: { method: 'importData', request: { data: 'a.csv' } } },
  ]);
});

test('a failed call ends with its failure', async () => {
  const [message] = await messagesOf(await send('POST', '/api/profile', { authorization }));
  assert.deepEqual(message.failure, { kind: 'user', message: 'No such data set.' });
});

test('a cancelled call still delivers its last message', async () => {
  const response = await send('POST', '/api/monitor', { authorization });
  assert.equal(
    await statusOf('DELETE', `/api/calls/${response.headers['riparian-call']}`, { authorization }),
    204,
  );
  assert.deepEqual((await messagesOf(response)).at(-1).result, { rows: 7 });
});

test('closing the connection cancels the call', async () => {
  const response = await send('POST', '/api/monitor', { authorization });
  response.destroy();
  await assert.doesNotReject(once(engine, 'cancelled', { signal: AbortSignal.timeout(5000) }));
});

const callAs = (caller, method) =>
  send('POST', `/api/${method}`, { authorization, 'riparian-caller': caller });

const cancel = (response) =>
  statusOf('DELETE', `/api/calls/${response.headers['riparian-call']}`, { authorization });

test('the calls of one page share a response, under its own ids, until the last one ends', async () => {
  const calls = [];
  for (let id = 1; id <= 8; id++) calls.push(await callAs(`busy/${id}`, 'monitor'));
  assert.deepEqual(
    calls.map(({ statusCode }) => statusCode),
    [200, 202, 202, 202, 202, 202, 202, 202],
  );
  assert.equal((await messagesOf(await callAs('other/1', 'listModels'))).at(-1).result.method, 'listModels');

  for (const call of calls) await cancel(call);
  const results = (await messagesOf(calls[0])).filter(({ type }) => type === 'result');
  assert.deepEqual(
    results.map(({ id }) => id),
    [1, 2, 3, 4, 5, 6, 7, 8],
  );
  assert.equal((await messagesOf(await callAs('busy/9', 'listModels'))).at(-1).id, 9);
});

test('closing a shared response cancels every call on it', async () => {
  const shared = await callAs('leaving/1', 'monitor');
  await callAs('leaving/2', 'monitor');
  const cancels = on(engine, 'cancelled', { signal: AbortSignal.timeout(5000) });
  shared.destroy();
  await assert.doesNotReject(Promise.all([cancels.next(), cancels.next()]));
  await cancels.return();
});

test('a malformed caller is refused', async () => {
  assert.equal((await callAs('no number', 'listModels')).resume().statusCode, 400);
});

test('a reader that falls behind gets the latest window and new alert, and the call goes on', async () => {
  const response = await send('POST', '/api/monitor', { authorization });
  const padding = 'x'.repeat(10_000);
  for (let index = 0; index < 20_000; index++) {
    engine.report({ type: 'window', index, alerts: index === 15_000 ? [{ isNew: true }] : [], padding });
    engine.report({ type: 'warning', message: `Trouble ${index}` });
  }
  await cancel(response);

  const messages = await messagesOf(response);
  const windows = messages.flatMap(({ event }) => (event?.type === 'window' ? event.index : []));
  assert.ok(messages.length < 1000, `${messages.length} messages were kept`);
  assert.deepEqual(windows.slice(-2), [15_000, 19_999]);
  assert.deepEqual(messages.at(-1).result, { rows: 7 });
});

test('a page that asks for results and never reads them is dropped', async () => {
  const shared = await callAs('deaf/1', 'monitor');
  let isDropped = false;
  engine.once('cancelled', () => (isDropped = true));
  for (let id = 2; id < 20 && !isDropped; id++) (await callAs(`deaf/${id}`, 'listWindows')).resume();
  assert.ok(isDropped);
  await assert.rejects(text(shared));
});
