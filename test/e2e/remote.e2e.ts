/** Google's client asks for a newer Node than an old Electron has, so the bundle is tried there. */
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { isDownload, startEmulator } from '../remote/emulator.ts';
import { csv, cutAfter, scratch, serve, serveTokens } from '../remote/loopback.ts';
import { electronExecutable } from './environment.ts';
import { launchElectron } from './launch-electron.ts';
import { scenario } from './running-app.ts';
import { stageApp } from './stage-app.ts';

const { put, get, faults, requests } = await startEmulator();

test("the bundle uploads, downloads and resumes on Electron's Node", async () => {
  const entry = join(stageApp(join(scratch, 'app')), 'out/main/cli.cjs');
  const [data, credentials] = [join(scratch, 'levels.csv'), join(scratch, 'key.json')];
  writeFileSync(data, csv('a', 700));
  writeFileSync(credentials, (await serveTokens()).credentials);
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1', GOOGLE_APPLICATION_CREDENTIALS: credentials };
  async function riparian(...args) {
    const command = [entry, ...args, '--json', '--workspace', join(scratch, 'workspace')];
    const { stdout, stderr } = await promisify(execFile)(electronExecutable(), command, { env });
    assert.doesNotMatch(stderr, /\(node:\d+\)|deprecated/);
    return JSON.parse(stdout);
  }

  // With a test set of its own, no level is held out.
  await riparian(
    'train',
    data,
    '--test',
    data,
    '--target',
    'label',
    '--trees',
    '3',
    '--out',
    'gs://bucket/levels.riparian',
  );
  faults.intercept = async ({ request, response, pass }) => {
    if (!isDownload(request) || request.headers.range) return false;
    cutAfter(response, (await pass()).subarray(0, 100));
    return true;
  };
  assert.equal((await riparian('evaluate', 'gs://bucket/*.riparian', data)).accuracy, 1);
  assert.equal(requests.at(-1).headers.range, 'bytes=99-');
  assert.ok(requests.every(({ headers }) => headers.authorization === 'Bearer file-token'));

  const model = await get('levels.riparian');
  const { url } = await serve((_, response) => response.end(model));
  assert.equal((await riparian('evaluate', url, data)).accuracy, 1);
});

scenario(launchElectron, "the desktop app's engine reads from and writes to a bucket", async ({ page }) => {
  const data = await put('levels.csv', csv('a', 700));
  const request = { data, target: 'label', trees: 3, out: 'gs://bucket/desktop.riparian' };
  const answer = await page.evaluate(
    (call) =>
      new Promise((resolve) => {
        window.riparian.onMessage(
          (message) => message.id === call.id && message.type !== 'event' && resolve(message),
        );
        window.riparian.send(call);
      }),
    { type: 'call', id: 1_000_000, method: 'train', request },
  );
  assert.equal(answer.type, 'result', answer.failure?.message);
  assert.equal((await get('desktop.riparian')).length, answer.result.model.bytes);
});
