/** Data, models and results at URLs, through the engine and the command line. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { commandLine, jsonLines } from '../support/command-line.ts';
import { testEngine } from '../support/engine.ts';
import { isDownload, refuse, startEmulator } from './emulator.ts';
import { csv, serve } from './loopback.ts';

const { put, get, faults, requests } = await startEmulator();
const { call, write, path, workspace } = testEngine();
const cli = commandLine(process.execPath, join(import.meta.dirname, '../../cli/main.ts'));
const data = write(csv('a', 700));
const training = { data, target: 'label', trees: 3, threads: 1 };
const model = 'gs://bucket/models/levels.riparian';
const userError = (message) => ({ name: 'UserError', message });
const isUpload = ({ method }) => method === 'PUT';

test('a model is saved to a bucket, and opened from there or from a web server', async () => {
  // With a test set of its own, no level is held out.
  const trained = await call('train', { ...training, test: data, out: model });
  const saved = await get('models/levels.riparian');
  assert.ok(saved.equals(readFileSync(trained.model.path)));
  assert.deepEqual(readdirSync(join(workspace, 'uploads')), []);

  const { url } = await serve((_, response) => response.end(saved));
  for (const location of [model, `${url}/levels.riparian`]) {
    assert.equal((await call('describeModel', { model: location })).target, 'label');
    assert.equal((await call('evaluate', { model: location, data })).accuracy, 1);
  }
  const windows = jsonLines(
    await cli.succeed('monitor', model, '--replay', data, '--window', '700rows', '--json'),
  );
  assert.partialDeepStrictEqual(windows, [{ rows: 700, accuracy: 1 }]);

  await put('models/other.riparian', saved);
  await assert.rejects(
    call('describeModel', { model: 'gs://bucket/models' }),
    userError(/2 objects. Name one/),
  );
});

test('predictions reach a bucket through a 503, a cut connection and damage', async () => {
  faults.intercept = async ({ request, response, sent, pass }) => {
    if (!isUpload(request)) return false;
    const attempt = requests.filter(isUpload).length;
    if (attempt === 1) return refuse(response, 503);
    if (attempt === 2) return response.destroy();
    return attempt === 3 && response.end(await pass(sent.reverse()));
  };
  const [out, local] = ['gs://bucket/predictions.csv', path()];
  assert.partialDeepStrictEqual(await call('predict', { model, data, out }), { rows: 700, path: out });
  await call('predict', { model, data, out: local });
  assert.ok((await get('predictions.csv')).equals(readFileSync(local)));
});

test('a damaged upload is sent again even if the server accepted it', async () => {
  faults.intercept = async ({ request, response, sent, pass }) => {
    // Under another name, the server does not see the checksum.
    if (request.method === 'POST') return response.end(await pass(`${sent}`.replace('md5Hash', 'ignored')));
    const isFirst = isUpload(request) && requests.filter(isUpload).length === 1;
    return isFirst && response.end(await pass(sent.reverse()));
  };
  const local = path();
  await call('predict', { model, data, out: 'gs://bucket/unchecked.csv' });
  await call('predict', { model, data, out: local });
  assert.ok((await get('unchecked.csv')).equals(readFileSync(local)));
});

test('a destination that cannot be written fails before any work', async () => {
  const events = [];
  const train = (out) => call('train', { ...training, out }, { onEvent: (event) => events.push(event) });
  await assert.rejects(train('gs://absent/model'), userError(/there is no bucket "absent"/));
  await assert.rejects(train('gs://bucket/models/'), userError(/it is a folder/));
  await assert.rejects(train('s3://bucket/model'), userError(/Give a path or a gs:/));
  await assert.rejects(call('predict', { model, data, out: model }), userError(/is an input of this job/));
  faults.intercept = ({ response }) => refuse(response, 403);
  await assert.rejects(train(model), userError(/Cannot write to .*denied \(403\)/));
  assert.deepEqual(events, []);
});

test('a cancelled upload leaves nothing, and a failed one keeps the file', async () => {
  const request = { ...training, out: 'gs://bucket/late.riparian' };
  const controller = new AbortController();
  faults.intercept = ({ request }) => isUpload(request) && (controller.abort(), true);
  await assert.rejects(call('train', request, { signal: controller.signal }), { name: 'CancelledError' });
  assert.deepEqual(readdirSync(join(workspace, 'uploads')), []);

  faults.intercept = ({ request, response }) => isUpload(request) && refuse(response, 403);
  const { message } = await call('train', request).catch((error) => error);
  const [, kept] = /denied.* The file is kept as (.*)/.exec(message);
  assert.equal((await call('describeModel', { model: kept })).target, 'label');
  assert.equal(await get('late.riparian'), null);
});

test('a folder of parts is imported once, trained on and scored, and imported again when it changes', async () => {
  const folder = 'gs://bucket/levels.csv';
  await put('levels.csv/_SUCCESS', '');
  await put('levels.csv/part-0.csv', csv('a', 350));
  await put('levels.csv/part-1.csv.gz', gzipSync(csv('b', 350)));
  const imported = await call('importData', { data: folder });
  assert.partialDeepStrictEqual(imported, { name: 'levels', rows: 700 });
  const trained = await call('train', { ...training, data: folder });
  const scoring = { model: trained.model.name, data: `${folder}/part-*`, out: path() };
  assert.equal((await call('predict', scoring)).rows, 700);
  assert.equal((await call('importData', { data: folder })).importedAt, imported.importedAt);
  assert.equal(requests.filter(isDownload).length, 2);

  await put('levels.csv/part-0.csv', csv('c', 50));
  assert.partialDeepStrictEqual(await call('importData', { data: folder }), { name: 'levels', rows: 400 });
});

test('the partitions under a prefix are a column', async () => {
  await put('regions/region=north/part-0.csv', csv('a', 3));
  await put('regions/region=south%2Feast/part-0.csv', csv('b', 2));
  for (const regions of ['gs://bucket/regions', 'gs://bucket/regions/*/*.csv']) {
    const { name, top } = (await call('profile', { data: regions })).columns.at(-1);
    assert.deepEqual([name, ...top.map(Object.values)].join(' '), 'region north,3 south/east,2');
    const out = path();
    await call('predict', { model, data: regions, id: 'region', out });
    assert.match(readFileSync(out, 'utf8'), /^south\/east,/m);
  }
});

test('a signed link is imported, and its signature is not kept', async () => {
  const { url } = await serve((_, response) => response.end(gzipSync(csv('a', 70))));
  const imported = await call('importData', { data: `${url}/signed.csv.gz?signature=hush` });
  assert.partialDeepStrictEqual(imported, { name: 'signed', rows: 70 });
  assert.doesNotMatch(JSON.stringify(await call('listDatasets', {})), /hush/);
});

test('--cloud-metadata holds for data and models alike', async () => {
  const remote = await put('machine.csv', csv('a', 70));
  await cli.succeed('monitor', model, '--replay', remote, '--cloud-metadata');
  await cli.succeed('predict', model, remote, '--out', 'gs://bucket/machine-out.csv', '--cloud-metadata');
  await call('describeModel', { model, read: { cloudMetadata: true } });
  assert.ok(requests.every(({ headers }) => headers.authorization === 'Bearer machine-token'));
});

test('a model is exported to a bucket', async () => {
  const [out, local] = ['gs://bucket/levels.mjs', path('levels.mjs')];
  assert.partialDeepStrictEqual(await call('exportModel', { model, out }), { path: out, format: 'js' });
  await call('exportModel', { model, out: local });
  assert.ok((await get('levels.mjs')).equals(readFileSync(local)));
});
