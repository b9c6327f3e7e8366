/** Servers on loopback, and an environment in which nothing else can be reached by default. */
import { once } from 'node:events';
import { globSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { fetchRemote } from '../../app/remote/fetch-remote.ts';

export const scratch = mkdtempSync(join(tmpdir(), 'riparian-remote-'));
const servers = [];
after(() => {
  for (const server of servers) server.close().closeAllConnections();
  rmSync(scratch, { recursive: true, force: true });
});

export async function listen(server, scheme = 'http') {
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `${scheme}://127.0.0.1:${server.address().port}`;
}

/** The handler is also given the number of the request, from 0. */
export async function serve(handle) {
  const requests = [];
  const server = createServer((request, response) => handle(request, response, requests.push(request) - 1));
  return { url: await listen(server), requests, server };
}

export const metadataServer = await serve((_, response) => {
  response.writeHead(200, { 'metadata-flavor': 'Google', 'content-type': 'application/json' });
  response.end(JSON.stringify({ access_token: 'machine-token', expires_in: 3600, token_type: 'Bearer' }));
});

for (const name of Object.keys(process.env)) {
  if (/^(google_|gce_|gcloud_|https?_proxy$)/i.test(name)) delete process.env[name];
}
process.env.METADATA_SERVER_DETECTION = 'none';
process.env.GCE_METADATA_HOST = new URL(metadataServer.url).host;
process.env.CLOUDSDK_CONFIG = scratch;

/** Credentials of a kind that names its own token endpoint, so that Google's is not needed. */
export async function serveTokens() {
  const tokens = { answer: [200, { access_token: 'file-token', expires_in: 3600 }] };
  const { url } = await serve((_, response) => {
    const [status, body] = tokens.answer;
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  const subject = join(scratch, 'subject');
  writeFileSync(subject, 'subject');
  const credentials = JSON.stringify({
    type: 'external_account',
    audience: 'test',
    subject_token_type: 'urn:ietf:params:oauth:token-type:jwt',
    token_url: url,
    credential_source: { file: subject },
  });
  return { credentials, tokens };
}

/** Waits until a download has so many bytes on disk. */
async function received(bytes) {
  const sizeOf = (name) => statSync(join(scratch, name), { throwIfNoEntry: false })?.size;
  const partials = () => globSync('{cache-*,workspace/downloads}/*/*.partial', { cwd: scratch });
  while (!partials().map(sizeOf).includes(bytes)) await setTimeout(5, null, { ref: false });
}

/** Sends the start of a body, and drops the connection once that has arrived. */
export function cutAfter(response, bytes, from = 0) {
  response.write(bytes);
  received(from + bytes.length).then(() => response.destroy());
}

/** A new cache, and what its downloads reported. */
export function newCache() {
  const folder = mkdtempSync(join(scratch, 'cache-'));
  const progress = [];

  function fetch(location, { cancelAt, ...options } = {}) {
    const controller = new AbortController();
    if (cancelAt) received(cancelAt).then(() => controller.abort());
    const control = {
      signal: controller.signal,
      onProgress: (report) => progress.push(report),
      onWarning() {},
    };
    return fetchRemote(control, location, folder, options).then((copies) => copies.map(({ path }) => path));
  }
  const unfinished = () =>
    readdirSync(folder, { recursive: true }).filter((name) => /\.(partial|paused)$/.test(name));
  return { folder, fetch, progress, unfinished };
}

/** Synthetic rows, which differ with the version. */
export function csv(version = 'a', rows = 20_000) {
  const lines = Array.from(
    { length: rows },
    (_, row) => `${row % 7},${version},${row % 7 > 2 ? 'high' : 'low'}\n`,
  );
  return Buffer.from(`level,version,label\n${lines.join('')}`);
}
