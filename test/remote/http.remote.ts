import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer, globalAgent } from 'node:https';
import { basename, dirname, join, win32 } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { safeBaseName } from '../../app/remote/location.ts';
import { csv, cutAfter, listen, newCache, scratch, serve } from './loopback.ts';

const [A, B] = [csv('a'), csv('b')];
const digest = (algorithm, bytes) => createHash(algorithm).update(bytes).digest('base64');
const contents = async (fetching) => readFileSync((await fetching)[0]);
const userError = (message) => ({ name: 'UserError', message });

/** Writes the head as a file server would, and returns the body. */
function head(request, response, bytes, headers = {}) {
  const from = Number(/\d+/.exec(request.headers.range ?? '0')[0]);
  const range = from > 0 ? { 'content-range': `bytes ${from}-${bytes.length - 1}/${bytes.length}` } : {};
  const status = from >= bytes.length ? 416 : from > 0 ? 206 : 200;
  response.writeHead(status, { 'content-length': bytes.subarray(from).length, ...range, ...headers });
  return bytes.subarray(from);
}

const serveFile = (bytes, headers?) =>
  serve((request, response) => response.end(head(request, response, bytes, headers)));

for (const [kind, headersOf] of Object.entries({
  'a tag': (bytes) => ({ etag: `"${digest('md5', bytes)}"` }),
  'a date': (bytes) => ({ 'last-modified': new Date(bytes === A ? 1e12 : 1.1e12).toUTCString() }),
  'only a weak tag': () => ({ etag: 'W/"same"' }),
  'no version': () => ({}),
})) {
  test(`with ${kind}, a copy is untouched until the object changes`, async () => {
    let bytes = A;
    const { url } = await serve((request, response) =>
      response.end(head(request, response, bytes, headersOf(bytes))),
    );
    const { fetch, unfinished } = newCache();
    const [path] = await fetch(`${url}/x/my%20rows.csv?key=1`);
    assert.equal(basename(path), 'my rows.csv');
    const { ino, mtimeMs } = statSync(path);
    assert.deepEqual(await fetch(`${url}/x/my%20rows.csv?key=1`), [path]);
    assert.partialDeepStrictEqual(statSync(path), { ino, mtimeMs });
    bytes = B;
    assert.ok(B.equals(await contents(fetch(`${url}/x/my%20rows.csv?key=1`))));
    assert.deepEqual(unfinished(), []);
  });

  test(`with ${kind}, two versions are never spliced`, async () => {
    const { url } = await serve((request, response, index) => {
      if (index === 0) cutAfter(response, head(request, response, A, headersOf(A)).subarray(0, 50_000));
      else response.end(head(request, response, B, headersOf(B)));
    });
    assert.ok(B.equals(await contents(newCache().fetch(url))));
  });
}

test('a download that is cut again and again goes on from where it was', async () => {
  const { url, requests } = await serve((request, response) => {
    const body = head(request, response, A, { etag: '"a"' });
    if (body.length > 20_000) cutAfter(response, body.subarray(0, 20_000), A.length - body.length);
    else response.end(body);
  });
  const { fetch, progress } = newCache();
  assert.ok(A.equals(await contents(fetch(url))));
  assert.ok(requests.length > 8 && requests.slice(1).every(({ headers }) => headers.range));
  assert.partialDeepStrictEqual(progress.at(-1), { unit: 'bytes', done: A.length, total: A.length });
});

test('a server that knows no ranges and gives no length is read again from the start', async () => {
  const { url } = await serve((_, response, index) => {
    response.writeHead(200, { etag: '"a"' });
    if (index === 0) cutAfter(response, A.subarray(0, 50_000));
    else response.end(A);
  });
  assert.ok(A.equals(await contents(newCache().fetch(url))));
});

for (const [name, later, ranges] of [
  ['resumes it', A, ['bytes=49999-']],
  ['starts again if the object has shrunk', csv('c', 10), ['bytes=49999-', undefined]],
]) {
  test(`a stalled download can be cancelled, and the next run ${name}`, async () => {
    const { url, requests } = await serve((request, response, index) => {
      if (index === 0) response.write(head(request, response, A, { etag: '"a"' }).subarray(0, 50_000));
      else response.end(head(request, response, later, { etag: later === A ? '"a"' : '"c"' }));
    });
    const { fetch, unfinished } = newCache();
    await assert.rejects(fetch(url, { cancelAt: 50_000 }), { name: 'CancelledError' });
    assert.ok(later.equals(await contents(fetch(url))));
    assert.deepEqual(
      requests.slice(1).map(({ headers }) => headers.range),
      ranges,
    );
    assert.deepEqual(unfinished(), []);
  });
}

test('downloads of one object at the same time all succeed, and an edited copy is replaced', async () => {
  const { url } = await serveFile(A, { etag: '"a"' });
  const { fetch } = newCache();
  for (const copy of await Promise.all([1, 2, 3].map(() => contents(fetch(url))))) assert.ok(A.equals(copy));
  writeFileSync((await fetch(url))[0], 'edited');
  assert.ok(A.equals(await contents(fetch(url))));
});

test('every kind of checksum is checked', async () => {
  // The standard check value of CRC32C.
  const [right, wrong, crc32c] = [
    '123456789',
    '123456780',
    Buffer.from('e3069283', 'hex').toString('base64'),
  ];
  for (const headers of [
    { 'content-md5': digest('md5', right) },
    { digest: `SHA-256=${digest('sha256', right)}` },
    { 'repr-digest': `sha-256=:${digest('sha256', right)}:` },
    { 'x-goog-hash': `crc32c=${crc32c}` },
  ]) {
    const { fetch, unfinished } = newCache();
    assert.equal(String(await contents(fetch((await serveFile(Buffer.from(right), headers)).url))), right);
    await assert.rejects(fetch((await serveFile(Buffer.from(wrong), headers)).url), userError(/checksum/));
    assert.deepEqual(unfinished(), []);
  }
});

test('gzip content encoding is resumed and unpacked, within a limit', async () => {
  const [packed, headers] = [gzipSync(A), { etag: '"a"', 'content-encoding': 'gzip' }];
  const { url } = await serve((request, response, index) => {
    const body = head(request, response, packed, headers);
    if (index === 0) cutAfter(response, body.subarray(0, 100));
    else response.end(body);
  });
  const { fetch, unfinished } = newCache();
  assert.ok(A.equals(await contents(fetch(url))));
  await assert.rejects(fetch((await serveFile(packed.subarray(0, 100), headers)).url), userError(/damaged/));
  const padding = gzipSync(Buffer.alloc(70e6));
  await assert.rejects(fetch((await serveFile(padding, headers)).url), userError(/more than 500 times/));
  assert.deepEqual(unfinished(), []);
});

test('redirects are followed, without taking a password to another origin', async () => {
  const target = await serveFile(A);
  const { url, requests } = await serve((request, response) => {
    const location = { '/a.csv': '/b', '/b': target.url }[request.url] ?? request.url;
    response.writeHead(302, { location }).end('Moved');
  });
  const { fetch } = newCache();
  assert.ok(A.equals(await contents(fetch(`${url.replace('//', '//me:p%40ss@')}/a.csv`))));
  assert.equal(requests[1].headers.authorization, `Basic ${btoa('me:p@ss')}`);
  assert.equal(target.requests[0].headers.authorization, undefined);
  await assert.rejects(fetch(`${url}/loop`), userError(/redirects more than 20 times/));
});

test('a busy server is asked again, and a refusal is explained at once, without secrets', async () => {
  const { url, requests } = await serve((request, response, index) => {
    const status = Number(request.url.slice(1, 4)) || [503, 429, 200][index];
    response.writeHead(status).end(status === 204 ? undefined : A);
  });
  const { fetch } = newCache();
  assert.ok(A.equals(await contents(fetch(url))));
  await assert.rejects(
    fetch(`${url}/404?secret`),
    userError(`Cannot download ${url}/404: it was not found (404).`),
  );
  await assert.rejects(fetch(`${url}/403`), userError(/access was denied \(403\)/));
  await assert.rejects(fetch(`${url}/204`), userError(/the server answered 204/));
  assert.equal(requests.length, 6);
  await assert.rejects(fetch('https://'), userError(/not a valid address/));
});

test('a server that is away is reported', async () => {
  const { url, server } = await serveFile(A);
  server.close();
  await assert.rejects(newCache().fetch(url), userError(/the connection was refused/));
});

test('a web page is refused by its bytes, not by its type', async () => {
  const { fetch } = newCache();
  const page = await serveFile(Buffer.from('\ufeff\n<!-- x -->\n<!DOCTYPE html>\n<html>Sign in</html>'));
  await assert.rejects(fetch(page.url), userError(/is a web page, not data/));
  assert.ok(A.equals(await contents(fetch((await serveFile(A, { 'content-type': 'text/html' })).url))));
});

test('https needs a trusted certificate, and is not redirected to http', async () => {
  const [keyFile, certFile] = ['key.pem', 'cert.pem'].map((name) => join(scratch, name));
  const flags = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1'.split(
    ' ',
  );
  execFileSync('openssl', [...flags, '-keyout', keyFile, '-out', certFile], { stdio: 'ignore' });
  const [key, cert] = [keyFile, certFile].map((path) => readFileSync(path));
  const plain = await serveFile(A);
  const server = createServer({ key, cert }, (request, response) =>
    request.url === '/down' ? response.writeHead(302, { location: plain.url }).end() : response.end(A),
  );
  const url = await listen(server, 'https');
  const { fetch } = newCache();
  await assert.rejects(fetch(url), userError(/certificate is not trusted/));
  globalAgent.options.ca = cert;
  assert.ok(A.equals(await contents(fetch(url))));
  await assert.rejects(fetch(`${url}/down`), userError(/not secure/));
});

test('no name leaves its folder, or is too long for a file system', () => {
  const unit = fc.constantFrom('.', '..', '/', '\\', 'C:', ' ', '\0', 'nul', 'a', '語'.repeat(50));
  const staysInside = (name) => {
    const safe = safeBaseName(name);
    assert.equal(dirname(join('/cache', safe)), join('/cache'));
    assert.equal(win32.dirname(win32.resolve('C:\\cache', safe)), 'C:\\cache');
    assert.ok(Buffer.byteLength(safe) <= 255 && !safe.includes('\0'));
  };
  fc.assert(fc.property(fc.string({ unit }), staysInside), { seed: 1, numRuns: 1000 });
});
