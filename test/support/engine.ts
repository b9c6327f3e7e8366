import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { parse } from 'csv-parse/sync';
import { Random } from '../../app/common/random.ts';
import { WorkerPool } from '../../app/common/worker-pool.ts';
import { openEngine } from '../../app/engine/engine.ts';
import { workerScript } from '../../app/engine/worker-script.ts';

/** A real engine on a new workspace, with a folder for the test's files. */
export function testEngine() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'riparian-')));
  const workspace = join(folder, 'workspace');
  const engine = openEngine(workspace);
  after(async () => {
    await engine.close();
    rmSync(folder, { recursive: true, force: true });
  });

  let files = 0;
  const path = (name = `file-${files++}.csv`) => join(folder, name);
  function write(contents, name?) {
    const file = path(name);
    writeFileSync(file, Array.isArray(contents) ? toCsv(contents) : contents);
    return file;
  }

  async function callWithWarnings(method, request) {
    const warnings = [];
    const onEvent = (event) => event.type === 'warning' && warnings.push(event.message);
    return { result: await engine.call(method, request, { onEvent }), warnings };
  }

  async function predict(model, data, options = {}) {
    const out = path();
    await engine.call('predict', { model, data, out, ...options });
    return parse(readFileSync(out), { columns: true });
  }
  return { engine, call: engine.call, callWithWarnings, predict, workspace, path, write };
}

/** What work on the pool needs, for tests below the engine. */
export function testContext(threads = 2) {
  const pool = new WorkerPool(workerScript());
  after(() => pool.close());
  return { pool, threads, signal: new AbortController().signal, onProgress() {}, onWarning() {} };
}

export function toCsv(rows) {
  const quote = (value) => (/[",\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row))];
  return lines.map((line) => `${line.map((value) => quote(String(value))).join(',')}\n`).join('');
}

/** Seeded synthetic rows. */
export function makeRows(count, seed, makeRow) {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, index) => makeRow(random, index));
}
