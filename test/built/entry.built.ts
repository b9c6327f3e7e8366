/** The built command line, started by the Node that runs npm, which may be too old for the engine. */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { commandLine, jsonLines } from '../support/command-line.ts';

const node = process.env.npm_node_execpath ?? process.execPath;
const bin = join(import.meta.dirname, '../../bin');
const { folder, start, run, succeed, json } = commandLine(node, join(bin, 'riparian.cjs'));
const needsSignals = { skip: process.platform === 'win32', timeout: 60_000 };
const isOldNode = Number(execFileSync(node, ['-p', 'process.versions.napi'])) < 10;
let sample;

before(async () => (sample = await json('sample')));

/** A copy of the entry with no `node` package near it. */
function runBareCopy(name, bundle, path) {
  const copy = join(folder, name);
  cpSync(bin, join(copy, 'bin'), { recursive: true });
  mkdirSync(join(copy, 'out/main'), { recursive: true });
  if (bundle) writeFileSync(join(copy, 'out/main/cli.cjs'), bundle);
  return spawnSync(node, [join(copy, 'bin/riparian.cjs')], { encoding: 'utf8', env: { PATH: path } });
}

test('it trains on the sample and monitors a replay, from any folder', async () => {
  const flags = ['--target', sample.target, '--trees', '5', '--name', 'tickets'];
  assert.ok((await json('train', sample.train.name, ...flags)).test.accuracy > 0.85);
  const replay = ['--replay', sample.replay.name, '--window', '100rows', '--limit', '250', '--json'];
  assert.equal(jsonLines(await succeed('monitor', 'tickets', ...replay)).length, 3);
});

test('it passes on the exit status', async () => {
  assert.equal((await run('profile', 'absent.csv')).status, 1);
  assert.equal((await run('profile')).status, 2);
});

for (const [signal, ending] of [
  ['SIGINT', { status: 0 }],
  ['SIGTERM', { status: 0 }],
  ['SIGHUP', { signal: 'SIGHUP' }],
  ['SIGKILL', { signal: 'SIGKILL' }],
]) {
  test(`it serves the built page, and ${signal} leaves nothing running`, needsSignals, async () => {
    const { child, printed, ended } = start('serve', '--json');
    const { url } = JSON.parse(await printed('stdout', /\n/));
    assert.match(await (await fetch(url)).text(), /<title>Riparian/);
    child.kill(signal);
    assert.partialDeepStrictEqual(await ended, ending);
  });
}

test('before a build, it says how to build', () => {
  const { status, stderr } = runBareCopy('unbuilt', null, '');
  assert.equal(status, 1);
  assert.match(stderr, /npm run build/);
});

test('without the packaged Node, it takes a suitable one from the PATH', () => {
  const { stdout } = runBareCopy(
    'on-path',
    'console.log(process.versions.napi)',
    join(process.execPath, '..'),
  );
  assert.ok(Number(stdout) >= 10);
});

test('with only the Node that runs npm, it loads, or says which Node is needed', () => {
  const { status, stdout, stderr } = runBareCopy('stranded', 'console.log("loaded")', '');
  assert.deepEqual([status, stdout], isOldNode ? [1, ''] : [0, 'loaded\n']);
  assert.match(stderr, isOldNode ? /needs Node 22/ : /^$/);
});
