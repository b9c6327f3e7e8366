/** Data, models and results at URLs, through the engine and the command line. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { commandLine, jsonLines } from '../support/command-line.ts';
import { testEngine } from '../support/engine.ts';
import { refuse, startEmulator } from './emulator.ts';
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
  const trained = await call('train', { ...training, out: model });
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
