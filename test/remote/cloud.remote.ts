import assert from 'node:assert/strict';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { isDownload, refuse, startEmulator } from './emulator.ts';
import { csv, cutAfter, metadataServer, newCache, scratch, serveTokens } from './loopback.ts';

const { put, faults, requests } = await startEmulator();
const [A, B] = [csv('a'), csv('b')];
const contents = async (fetching) => readFileSync((await fetching)[0]);
const userError = (message) => ({ name: 'UserError', message });
const downloads = () => requests.filter(isDownload);

test('an object is fetched anonymously, once for each generation', async () => {
  const location = await put('one/my rows [1] #2 50%.csv', A);
  const { fetch, progress } = newCache();
  const [path] = await fetch(location);
  assert.equal(basename(path), 'my rows [1] #2 50%.csv');
  assert.ok(A.equals(readFileSync(path)));
  assert.partialDeepStrictEqual(progress.at(-1), { done: A.length, total: A.length });
  const { mtimeMs } = statSync(path);
  assert.equal(statSync((await fetch(location))[0]).mtimeMs, mtimeMs);
  assert.equal(downloads().length, 1);
  assert.ok(B.equals(await contents(fetch(await put('one/my rows [1] #2 50%.csv', B)))));
  assert.ok(requests.every(({ headers }) => !headers.authorization));
  assert.equal(metadataServer.requests.length, 0);
});

test('folders and patterns give their data in order, over many pages', async () => {
  const parts = ['day=1/part-1.csv', 'day=2/part-1.csv', 'part-2.csv', 'part-10.csv'];
  const others = ['', '_SUCCESS', '.part-2.csv.crc', '_temporary/0/part-3.csv', 'day=1/', 'day=1_$folder$'];
  for (const name of [...parts, ...others]) await put(`out.csv/${name}`, name);
  await put('out.csv.old/part-1.csv', 'old');
  faults.intercept = ({ request }) => void (request.url = request.url.replace('/o?', '/o?maxResults=2&'));
  const { fetch } = newCache();
  const found = async (name) =>
    (await fetch(`gs://bucket/${name}`)).map((path) => readFileSync(path, 'utf8'));
  assert.deepEqual(await found('out.csv'), parts);
  assert.ok(requests.filter(({ url }) => url.includes('pageToken')).length >= 4);
  assert.deepEqual(await found('out.csv/'), parts);
  assert.deepEqual(await found('out.csv/**/*.csv'), parts);
  assert.deepEqual(await found('out.csv/*.csv'), parts.slice(2));
  assert.deepEqual(await found('out.csv/part-?.csv'), ['part-2.csv']);
  assert.deepEqual(await found('out.csv/day=*'), parts.slice(0, 2));
  assert.equal(downloads().length, parts.length);
});

test('503s and cut connections are ridden out', async () => {
  const location = await put('cut.csv', A);
  faults.intercept = async ({ request, response, pass }) => {
    if ([1, 3].includes(requests.length)) return refuse(response, 503);
    if (!isDownload(request) || request.headers.range) return false;
    cutAfter(response, (await pass()).subarray(0, 50_000));
    return true;
  };
  assert.ok(A.equals(await contents(newCache().fetch(location))));
  assert.equal(downloads().at(-1).headers.range, 'bytes=49999-');
});

for (const [name, later, range] of [
  ['resumes', A, 'bytes=49999-'],
  ['starts again if the object was replaced', B, undefined],
]) {
  test(`after a cancel, the next run ${name}`, async () => {
    const location = await put('stall.csv', A);
    faults.intercept = async ({ request, response, pass }) =>
      isDownload(request) && (response.write((await pass()).subarray(0, 50_000)), true);
    const { fetch, unfinished } = newCache();
    await assert.rejects(fetch(location, { cancelAt: 50_000 }), { name: 'CancelledError' });
    faults.intercept = null;
    if (later !== A) await put('stall.csv', later);
    assert.ok(later.equals(await contents(fetch(location))));
    assert.equal(downloads().at(-1).headers.range, range);
    assert.deepEqual(unfinished(), []);
  });
}

test('an object that is replaced during its download is reported', async () => {
  const location = await put('replaced.csv', A);
  faults.intercept = async ({ request, response, pass }) => {
    if (!isDownload(request) || request.headers.range) return false;
    const bytes = await pass();
    await put('replaced.csv', B);
    cutAfter(response, bytes.subarray(0, 50_000));
    return true;
  };
  await assert.rejects(newCache().fetch(location), userError(/was replaced or removed/));
});

for (const algorithm of ['MD5', 'CRC32C']) {
  test(`damaged bytes are caught by ${algorithm}, and fetched again`, async () => {
    const location = await put('damaged.csv', A);
    let damages;
    faults.intercept = async ({ request, response, pass }) => {
      const bytes = await pass();
      if (isDownload(request) && damages-- > 0) bytes[1000] ^= 1;
      // A composite object has no MD5.
      response.end(algorithm === 'MD5' ? bytes : String(bytes).replace('md5Hash', 'ignored'));
      return true;
    };
    damages = 1;
    assert.ok(A.equals(await contents(newCache().fetch(location))));
    damages = 2;
    await assert.rejects(newCache().fetch(location), userError(/checksum/));
  });
}

test('an object that is stored with gzip content encoding is unpacked', async () => {
  const location = await put('packed.csv', gzipSync(A), { contentEncoding: 'gzip' });
  assert.ok(A.equals(await contents(newCache().fetch(location))));
});

test('what is missing or denied is named', async () => {
  const { fetch } = newCache();
  await assert.rejects(fetch('gs://bucket/absent.csv'), userError(/absent.csv: there is no such object/));
  await assert.rejects(fetch('gs://bucket/*.absent'), userError(/no object matches/));
  await assert.rejects(fetch('gs://absent/a.csv'), userError(/gs:\/\/absent\/a.csv: it was not found/));
  await assert.rejects(fetch('gs://'), userError(/names no bucket/));
  faults.intercept = ({ response }) => refuse(response, 401);
  await assert.rejects(
    fetch('gs://bucket/a.csv'),
    userError(/denied \(401\). No Google credentials were found/),
  );
  assert.equal(metadataServer.requests.length, 0);
});

test("credentials come from the named file or from gcloud's, and their faults are named", async (context) => {
  const location = await put('private.csv', A);
  const { credentials, tokens } = await serveTokens();
  const [named, gcloud] = ['key.json', 'application_default_credentials.json'].map((name) =>
    join(scratch, name),
  );
  context.after(() => {
    delete process.env.GOOGLE_APPLICATION_CREDENTIALS;
    rmSync(gcloud);
  });

  writeFileSync(gcloud, credentials);
  assert.ok(A.equals(await contents(newCache().fetch(location))));
  assert.ok(requests.every(({ headers }) => headers.authorization === 'Bearer file-token'));

  const { fetch } = newCache();
  process.env.GOOGLE_APPLICATION_CREDENTIALS = named;
  await assert.rejects(fetch(location), userError(/key.json: the file cannot be read/));
  writeFileSync(named, 'secret');
  await assert.rejects(fetch(location), userError(/key.json: it is not JSON\.$/));
  writeFileSync(named, credentials);
  faults.intercept = ({ response }) => refuse(response, 403);
  await assert.rejects(
    fetch(location),
    userError(/denied \(403\). Check the bucket's permissions .*key.json/),
  );
  tokens.answer = [400, { error: 'invalid_grant' }];
  await assert.rejects(fetch(location), userError(/Cannot sign in to Google .*invalid_grant/));
  assert.equal(metadataServer.requests.length, 0);
});

test('the metadata server is asked when that is chosen', async () => {
  await newCache().fetch(await put('machine.csv', A), { cloudMetadata: true });
  assert.equal(downloads()[0].headers.authorization, 'Bearer machine-token');
});
