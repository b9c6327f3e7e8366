import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import Sqlite from 'better-sqlite3';
import { partialPath } from '../../app/common/atomic-file.ts';
import { LEFTOVER_KINDS } from '../../app/store/leftovers.ts';
import { testEngine } from '../support/engine.ts';
import { labelledCsv } from './tables.ts';

const choices = { target: 'label', trees: 3, threads: 1 };

async function trained() {
  const engine = testEngine();
  const source = engine.write(labelledCsv(600), 'rows.csv');
  await engine.call('train', { data: source, name: 'model', ...choices });
  return { ...engine, source };
}

test('a renamed data set keeps its recipe, its leaderboard and the rows of its models', async () => {
  const { call, write, source } = await trained();
  const recipe = { version: 1, description: 'mine', steps: [] };
  await call('saveRecipe', { data: 'rows', recipe });
  await call('importData', { data: write(labelledCsv(200, 2), 'later.csv') });
  await call('train', { data: 'rows', test: 'later', name: 'tested', ...choices });
  await call('rankModels', { dataset: 'rows', target: 'label' });

  await call('renameDataset', { dataset: 'rows', name: ' Rows 2 ' });
  await call('renameDataset', { dataset: 'later', name: 'rows' });
  const data = 'Rows 2';
  assert.deepEqual(await call('loadRecipe', { data }), recipe);
  assert.equal((await call('importData', { data: source })).name, data);
  assert.equal((await call('describeModel', { model: 'model' })).dataset, data);
  await call('train', { data, ...choices });
  await call('train', { data, test: 'rows', ...choices });
  const boards = await call('rankModels', { dataset: data, target: 'label' });
  assert.deepEqual(
    boards.map(({ entries }) => entries.length),
    [2, 2],
  );
  for (const model of ['model', 'tested']) {
    await call('permutationImportance', { model, repeats: 1 });
    assert.equal((await call('retrainOnColumns', { model, columns: ['colour'] })).dataset, data);
  }
  const { command } = await call('modelCommand', { model: 'tested', shell: 'posix' });
  assert.match(command, / train 'Rows 2' --target label --learner forest --test rows .*--trees 3$/);
});

test('names are checked, and deleting takes only what the workspace owns', async () => {
  const { call, write, source, workspace } = await trained();
  await call('train', { data: write(labelledCsv(300, 2), 'other.csv'), name: 'second', ...choices });
  await assert.rejects(call('renameDataset', { dataset: 'rows', name: 'other' }), /already a data set/);
  await assert.rejects(call('renameModel', { model: 'model', name: 'second' }), /already a model/);
  for (const name of [' ', 'a/b', 'a\nb'])
    await assert.rejects(call('renameModel', { model: 'model', name }), /A name has/);
  await assert.rejects(call('deleteDataset', { dataset: source }), /has no data set/);

  const { bytes } = await call('renameModel', { model: 'second', name: 'third' });
  assert.deepEqual(await call('deleteModel', { model: 'third' }), { freedBytes: bytes });
  await call('deleteDataset', { dataset: 'rows' });
  assert.ok(existsSync(source));
  for (const folder of ['datasets', 'models']) assert.equal(readdirSync(join(workspace, folder)).length, 1);
  assert.equal((await call('evaluate', { model: 'model', data: 'other' })).rows, 300);
  await call('renameDataset', { dataset: 'other', name: 'rows' });
  assert.deepEqual(await call('rankModels', { dataset: 'rows', target: 'label' }), []);
});

test('a data set that is being trained on can be renamed, but not deleted', async () => {
  const { call } = await trained();
  let meanwhile;
  const onEvent = ({ unit }) => {
    if (unit !== 'trees') return;
    meanwhile ??= Promise.all([
      assert.rejects(call('deleteDataset', { dataset: 'rows' }), /being trained on/),
      call('renameDataset', { dataset: 'rows', name: 'new' }),
    ]);
  };
  const { model } = await call('train', { data: 'rows', ...choices }, { onEvent });
  await meanwhile;
  assert.equal(model.dataset, 'new');
});

for (const release of ['this release', 'the first release']) {
  test(`deleting a run shrinks the file of ${release}, and keeps the offsets`, async () => {
    const { call, write, workspace } = testEngine();
    if (release !== 'this release')
      cpSync(join(import.meta.dirname, '../fixtures/format-1/workspace'), workspace, { recursive: true });
    const before = await call('listRuns', {});
    const data = write(labelledCsv(8000));
    await call('train', { data, name: 'new', ...choices });
    await call('monitor', { model: 'new', source: { type: 'replay', data }, window: { rows: 500 } });
    const { runs, runBytes } = await call('describeWorkspace', {});
    const [{ id: run, bytes }] = runs;
    assert.equal((await call('renameRun', { run, name: 'Monday' })).name, 'Monday');
    const file = new Sqlite(join(workspace, 'runs.sqlite'));
    file.prepare("INSERT INTO offsets VALUES ('cluster', 'kept', 'topic', 0, 42, ?)").run(run);

    await call('deleteRun', { run });
    assert.ok(bytes > 300_000 && (await call('describeWorkspace', {})).runBytes < runBytes - bytes);
    assert.ok(statSync(file.name).size < bytes / 2);
    assert.equal(
      file.prepare("SELECT next_offset FROM offsets WHERE consumer_group = 'kept'").pluck().get(),
      42,
    );
    assert.deepEqual(await call('listRuns', {}), before);
    file.close();
  });
}

test("leftovers are counted and cleared, but not the user's files nor those in use", async () => {
  const { call, workspace } = await trained();
  function put(name) {
    const path = join(workspace, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, '12345');
    return path;
  }
  const left = [
    ...[`downloads/${'a'.repeat(20)}/copy/a.csv`, `uploads/${randomUUID()}-out.csv`],
    ...['checkpoints/run-7-sgd.riparian', 'samples/synthetic-tickets.csv'],
    ...[`commands/grid-${'b'.repeat(12)}.json`, `models/${randomUUID()}.riparian`],
  ].map(put);
  const busy = [
    `uploads/${randomUUID()}-out.csv`,
    `datasets/${randomUUID()}.sqlite`,
    `downloads/${'c'.repeat(20)}/x`,
  ];
  const kept = [
    ...['downloads/mine.csv', 'models/mine.riparian', 'samples/mine.csv', 'uploads/mine', 'checkpoints/mine'],
    ...busy.flatMap((name) => [name, partialPath(name)]),
  ].map(put);

  const { leftovers } = await call('describeWorkspace', {});
  assert.deepEqual(
    leftovers.map(({ kind, bytes }) => [kind, bytes]),
    LEFTOVER_KINDS.map((kind) => [kind, 5]),
  );
  assert.deepEqual(await call('clearLeftovers', { kinds: LEFTOVER_KINDS }), { freedBytes: 30 });
  assert.deepEqual([...left, ...kept].filter(existsSync), kept);
  assert.equal((await call('evaluate', { model: 'model', data: 'rows' })).rows, 600);
});
