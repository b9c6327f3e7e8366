/** What Windows is strict about, as far as another system can show it. */
import assert from 'node:assert/strict';
import fs, { existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { moveIntoPlace } from '../../app/common/files.ts';
import { testEngine } from '../support/engine.ts';
import { labelledCsv } from './tables.ts';

const { call, path, write, workspace } = testEngine();

function openFilesIn(folder: string) {
  return readdirSync('/proc/self/fd').flatMap((descriptor) => {
    const link = join('/proc/self/fd', descriptor);
    const target = existsSync(link) ? readlinkSync(link) : '';
    return target.startsWith(folder) ? target : [];
  });
}

test('no job leaves open a file that may be deleted', { skip: process.platform !== 'linux' }, async () => {
  const source = write(labelledCsv(600), 'rows.csv');
  const [data, model, target] = ['rows', 'model', 'label'];
  const jobs = {
    previewImport: { data: source },
    importData: { data: source },
    listFindings: { data, target },
    associateColumns: { data, target },
    listValues: { data, column: 'colour' },
    listRows: { data },
    train: { data, target, name: model, trees: 3 },
    rankColumns: { model },
    permutationImportance: { model, repeats: 1 },
    rankModels: { dataset: data, target },
    listHeldOutRows: { model },
    evaluate: { model, data },
    predict: { model, data: source, out: path('predictions.csv') },
    monitor: { model, source: { type: 'replay', data }, limit: 10 },
  };
  for (const [method, request] of Object.entries(jobs)) {
    await call(method, request);
    const open = openFilesIn(path('')).filter((file) => !/\/(workspace|runs)\.sqlite/.test(file));
    assert.deepEqual(open, [], method);
  }
  assert.ok(openFilesIn(workspace).includes(join(workspace, 'workspace.sqlite')));
});

test('a rename waits for a program that has the file open, but not for ever', async (context) => {
  const { rename } = fs.promises;
  let refusals = 2;
  context.mock.method(fs.promises, 'rename', (from, to) =>
    refusals-- > 0 ? Promise.reject(Object.assign(new Error(), { code: 'EPERM' })) : rename(from, to),
  );
  syncBuiltinESMExports();
  context.after(() => {
    context.mock.restoreAll();
    syncBuiltinESMExports();
  });

  const out = write('old');
  await moveIntoPlace(write('new'), out, [0, 0]);
  refusals = 3;
  await assert.rejects(moveIntoPlace(write('newer'), out, [0, 0]), {
    message: `Cannot write to ${out}: it is protected, or another program has it open.`,
  });
  assert.equal(readFileSync(out, 'utf8'), 'new');
});

test('a pattern finds files in a folder whose name looks like a pattern', async () => {
  for (const folder of ['Program Files (x86)', 'export [2]', '{a,b}']) {
    mkdirSync(path(join(folder, 'day-1')), { recursive: true });
    write(labelledCsv(20), join(folder, 'day-1', 'a.csv'));
    assert.equal((await call('importData', { data: path(join(folder, 'day-*', '*.csv')) })).rows, 20);
  }
});
