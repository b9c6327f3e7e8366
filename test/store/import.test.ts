import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { openEngine } from '../../app/engine/engine.ts';
import { readRows } from '../../app/ingest/table.ts';
import { storedTable } from '../../app/store/split-table.ts';
import { makeRows, testEngine, toCsv } from '../support/engine.ts';

const ENGINE = new URL('../../app/engine/engine.ts', import.meta.url);
const rows = makeRows(80_000, 1, (random, index) => ({
  id: `row-${index}`,
  note: ` é"${random.below(900)}\n`,
}));

function datasetFiles(workspace) {
  return readdirSync(join(workspace, 'datasets')).map((name) => join(workspace, 'datasets', name));
}

/** A workspace with one data set, whose source has since been replaced by a much larger file. */
async function workspaceDueForImport() {
  const setup = testEngine();
  const before = await setup.call('importData', { data: setup.write('a,b\n1,2\n', 'data.csv') });
  const files = datasetFiles(setup.workspace);
  async function assertUnchanged() {
    const reopened = openEngine(setup.workspace);
    assert.deepEqual(await reopened.call('listDatasets', {}), [before]);
    assert.equal((await reopened.call('profile', { data: 'data' })).rows, 1);
    assert.deepEqual(datasetFiles(setup.workspace), files);
    await reopened.close();
  }
  return { ...setup, data: setup.write(rows, 'data.csv'), assertUnchanged };
}

function importScript(workspace, data, onEvent) {
  return `import(${JSON.stringify(ENGINE)}).then(({ openEngine }) => openEngine(${JSON.stringify(workspace)})
    .call('importData', { data: ${JSON.stringify(data)} }, { onEvent: ${onEvent} }))
    .catch((error) => console.log(error.name, error.message))`;
}

test('the workspace gives back the very text that was imported', async () => {
  const { call, write, workspace } = testEngine();
  const info = await call('importData', { data: write(gzipSync(toCsv(rows)), 'notes.csv.gz') });
  assert.deepEqual([info.name, info.rows, info.columns], ['notes', 80_000, ['id', 'note']]);
  const batches = await Array.fromAsync(readRows(storedTable(datasetFiles(workspace)[0])));
  assert.deepEqual(
    batches.flatMap((batch) => batch.rows),
    rows.map(Object.values),
  );
});

test('every rejected row can be listed, page by page', async () => {
  const { call, callWithWarnings, write } = testEngine();
  const data = write(`a,b\n${'1,2\nbad\n'.repeat(300)}`);
  const { result, warnings } = await callWithWarnings('importData', { data });
  assert.deepEqual([result.rows, result.rejectedRows], [300, 300]);
  assert.match(warnings.join('\n'), /300 rows could not be read\.\nRejected line 3: /);
  const page = await call('listRejectedRows', { data, offset: 298, limit: 5 });
  assert.deepEqual(
    page.map(({ line }) => line),
    [599, 601],
  );
});

test('a file is reused until it changes, even if its size and date stay', async () => {
  const { call, write, workspace } = testEngine();
  const data = write('a,b\n1,2\n', 'data.csv');
  const first = await call('importData', { data });
  assert.deepEqual(await call('importData', { data }), first);
  const { atime, mtime } = statSync(data);
  utimesSync(write('a,b\n3,4\n', 'data.csv'), atime, mtime);
  assert.equal((await call('profile', { data })).columns[0].top[0].value, '3');
  assert.equal(datasetFiles(workspace).length, 1);
});

test('two files with one name do not replace each other', async () => {
  const { call, write } = testEngine();
  await call('importData', { data: write('a,b\n1,2\n', 'data.csv') });
  const data = write('a,b\n1,2\n3,4\n', 'data.txt');
  assert.equal((await call('importData', { data })).name, 'data-2');
  await assert.rejects(
    call('importData', { data, name: 'data' }),
    /belongs to the data set from .*data\.csv/,
  );
});

test('a file with no good rows is refused, and leaves nothing', async () => {
  const { call, write, workspace } = testEngine();
  await assert.rejects(call('importData', { data: write('a,b\n1\n') }), /no rows[^]*line 2/);
  assert.deepEqual(datasetFiles(workspace), []);
});

test('a cancel in any phase leaves the workspace as it was', async () => {
  const { call, data, assertUnchanged } = await workspaceDueForImport();
  for (const phase of ['Reading rows', 'Finding column kinds', 'Counting values', 'Finding duplicate rows']) {
    const controller = new AbortController();
    const onEvent = (event) => event.phase === phase && controller.abort();
    await assert.rejects(call('importData', { data }, { signal: controller.signal, onEvent }), /Cancelled/);
    await assertUnchanged();
  }
  assert.equal((await call('importData', { data })).rows, 80_000);
});

test('a kill in mid-import leaves the workspace as it was', async () => {
  const { workspace, data, assertUnchanged } = await workspaceDueForImport();
  const die = `(event) => event.done > 0 && process.kill(process.pid, 'SIGKILL')`;
  spawnSync(process.execPath, ['-e', importScript(workspace, data, die)]);
  assert.equal(datasetFiles(workspace).length, 2);
  await assertUnchanged();
});

test(
  'a disk that takes no more leaves the workspace as it was',
  { skip: process.platform === 'win32' },
  async () => {
    const { workspace, data, assertUnchanged } = await workspaceDueForImport();
    const limited = ['-c', 'ulimit -f 400; exec "$0" -e "$1"', process.execPath];
    const { stdout } = spawnSync('sh', [...limited, importScript(workspace, data, 'undefined')]);
    assert.match(String(stdout), /UserError .*disk (is|may be) full/);
    await assertUnchanged();
  },
);

test('a workspace or data set from a newer release is refused', async () => {
  const { call, write, workspace } = testEngine();
  await call('importData', { data: write('a,b\n1,2\n', 'data.csv') });
  for (const path of [datasetFiles(workspace)[0], join(workspace, 'workspace.sqlite')]) {
    new Sqlite(path).exec('PRAGMA user_version = 99').close();
    const reopened = openEngine(workspace);
    await assert.rejects(reopened.call('listRejectedRows', { data: 'data' }), (error) =>
      error.message.startsWith(`${path} was written by a newer Riparian`),
    );
    await reopened.close();
  }
});

test('two first imports of one file at once end with one copy, which both can use', async () => {
  const { call, write, workspace } = testEngine();
  const data = write('a,b\n1,2\n');
  const [first, second] = await Promise.all([1, 2].map(() => call('importData', { data })));
  assert.deepEqual(first, second);
  assert.equal(datasetFiles(workspace).length, 1);
});
