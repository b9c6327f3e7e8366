/** A real fake-gcs-server, behind a proxy that can put faults in the way. */
import { spawn } from 'node:child_process';
import { request as forward } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { after, afterEach } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { freePorts } from '../../scripts/kafka/ports.ts';
import { installStorageEmulator } from '../../scripts/storage-emulator.ts';
import { serve } from './loopback.ts';

export async function startEmulator() {
  const [port] = await freePorts([0]);
  const direct = `http://127.0.0.1:${port}`;
  /** `intercept` may answer in place of the emulator, and then returns true. `pass` gets the emulator's answer. */
  const faults = { intercept: null };

  const proxy = await serve(async (request, response) => {
    const sent = await buffer(request).catch(() => null);
    if (sent === null) return;
    const pass = (body = sent) =>
      new Promise((resolve) => {
        const { method, headers } = request;
        forward(direct + request.url, { method, headers }, async (answer) => {
          const bytes = await buffer(answer);
          response.writeHead(answer.statusCode, answer.headers);
          resolve(bytes);
        }).end(body);
      });
    if (!(await faults.intercept?.({ request, response, sent, pass }))) response.end(await pass());
  });
  afterEach(() => {
    faults.intercept = null;
    proxy.requests.length = 0;
  });

  const flags = { host: '127.0.0.1', port, scheme: 'http', backend: 'memory', 'external-url': proxy.url };
  const args = Object.entries(flags).map(([name, value]) => `-${name}=${value}`);
  const child = spawn(installStorageEmulator(), args, { stdio: 'ignore' });
  after(() => child.kill());
  const post = (path, body) => fetch(direct + path, { method: 'POST', body });
  while (!(await post('/storage/v1/b', '{"name":"bucket"}').catch(() => null))) {
    if (child.exitCode !== null) throw new Error('fake-gcs-server did not start.');
    await setTimeout(50);
  }
  process.env.STORAGE_EMULATOR_HOST = proxy.url;

  async function put(name, body, parameters = {}) {
    const query = new URLSearchParams({ uploadType: 'media', name, ...parameters });
    const answer = await post(`/upload/storage/v1/b/bucket/o?${query}`, body);
    if (!answer.ok) throw new Error(await answer.text());
    return `gs://bucket/${name}`;
  }

  async function get(name) {
    const answer = await fetch(`${direct}/storage/v1/b/bucket/o/${encodeURIComponent(name)}?alt=media`);
    return answer.ok ? Buffer.from(await answer.arrayBuffer()) : null;
  }
  return { put, get, faults, requests: proxy.requests };
}

export const isDownload = (request) => request.url.includes('alt=media');

export function refuse(response, code) {
  response.writeHead(code, { 'content-type': 'application/json' });
  response.end(JSON.stringify({ error: { code, message: 'Refused.' } }));
  return true;
}
