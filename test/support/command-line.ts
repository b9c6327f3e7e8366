import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';

/** Runs `node entry …` as a user would, in a new folder that also holds the workspace. */
export function commandLine(node, entry) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'riparian-cli-')));
  const children = [];
  after(() => {
    for (const child of children) child.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true });
  });

  function start(...args) {
    const env = { ...process.env, RIPARIAN_WORKSPACE: join(folder, 'workspace') };
    const child = spawn(node, [entry, ...args], { cwd: folder, env });
    children.push(child);
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    }
    // 'close' waits for every process that holds the pipes, so an orphan would keep it from coming.
    const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));

    async function printed(name, pattern) {
      while (!pattern.test(output[name])) {
        const hasEnded = await Promise.race([once(child[name], 'data').then(() => false), ended]);
        if (hasEnded) assert.match(output[name], pattern, output.stderr);
      }
      return output[name];
    }
    return { child, ended, printed };
  }

  const run = (...args) => start(...args).ended;

  async function succeed(...args) {
    const { status, stdout, stderr } = await run(...args);
    assert.equal(status, 0, stderr);
    return stdout;
  }

  const json = async (...args) => JSON.parse(await succeed(...args, '--json'));
  return { folder, start, run, succeed, json };
}

export function jsonLines(text) {
  return text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}
