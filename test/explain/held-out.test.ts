import assert from 'node:assert/strict';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, callWithWarnings, write, path } = testEngine();

const noisyRows = (count, seed) =>
  makeRows(count, seed, (random, id) => {
    const size = random.below(90);
    const y = random.below(5) === 0 ? random.below(3) : Math.floor(size / 30);
    return { id, size, shade: 'rgb'[random.below(3)], y: id % 50 === 0 ? '' : 'ABC'[y] };
  });
const rows = noisyRows(600, 1);
const data = write(rows, 'noisy.csv');
const train = (name, choices = {}) => call('train', { data, target: 'y', trees: 5, name, ...choices });

async function assertCellsAgree(model, { classes, confusion }, data?) {
  assert.ok(confusion.length > 0);
  for (const { actual, predicted, count } of confusion) {
    const cell = { actual: classes[actual].label, predicted: classes[predicted].label };
    const listing = await call('listHeldOutRows', { model, cell, data });
    assert.deepEqual([listing.total, listing.rows.length], [count, Math.min(count, 200)]);
    assert.ok(listing.rows.every((row) => row.actual === cell.actual && row.predicted === cell.predicted));
  }
}

for (const [name, choices] of Object.entries({
  'a plain split': {},
  'a split by group': { split: { by: 'group', column: 'size' } },
  'a sample and a seed': { sample: 300, seed: 7 },
  'a test file with an unseen label': { test: write([...noisyRows(900, 2), { ...rows[1], y: 'D' }]) },
  'a recipe that drops rows and changes the labels': {
    recipe: {
      version: 1,
      steps: [
        { step: 'sample', share: 0.7 },
        { step: 'map', columns: ['y'], values: [['C', 'B']] },
        { step: 'scale', columns: ['size'], method: 'standard' },
      ],
    },
  },
})) {
  test(`each cell's count is the number of its rows, with ${name}`, async () => {
    await assertCellsAgree(name, (await train(name, choices)).test);
  });
}

test('a listed row is the row of the file, and the playground predicts it alike', async () => {
  const { test: metrics } = await train('listed');
  const listing = await call('listHeldOutRows', { model: 'listed' });
  assert.equal(listing.total, metrics.rows);
  for (const { row, cells, inputs, predicted, confidence } of listing.rows.slice(0, 5)) {
    assert.deepEqual(cells, Object.values(rows[row - 1]).map(String));
    const { explained } = await call('explainRow', { model: 'listed', values: inputs });
    assert.deepEqual(explained, { label: predicted, probability: confidence });
  }
});

test('rows that are gone or changed are not passed off, and other data can stand in', async () => {
  const own = write(noisyRows(300, 3), 'own.csv');
  const testFile = write(noisyRows(100, 4), 'checks.csv');
  await train('split', { data: own });
  await train('checked', { data: own, test: testFile });
  const lost = { name: 'UserError', message: /cannot be found.*Choose labelled data/ };
  const cell = { actual: 'A', predicted: 'A' };

  write(noisyRows(200, 5), 'checks.csv');
  await assert.rejects(call('listHeldOutRows', { model: 'checked', cell }), lost);
  rmSync(testFile);
  await assert.rejects(call('listHeldOutRows', { model: 'checked', cell }), lost);
  // As many rows of each class as before, and so a split of the same size.
  await call('listHeldOutRows', { model: 'split' });
  await call('importData', {
    data: write(
      noisyRows(300, 3).map((row) => ({ ...row, size: row.size + 9 })),
      'own.csv',
    ),
  });
  await assert.rejects(call('listHeldOutRows', { model: 'split' }), lost);
  await train('again', { data: own });
  const groups = await call('rankModels', { dataset: 'own', target: 'y' });
  assert.equal(groups.length, 3);

  const other = write(rows.map((row) => ({ ...row, size: `${row.size},5` })));
  await assertCellsAgree('split', await call('evaluate', { model: 'split', data: other }), other);
});

test('a model file from elsewhere finds its rows if the data set is here', async () => {
  const out = path('copy.riparian');
  await assertCellsAgree(out, (await train('copied', { out, seed: 3 })).test);
});

test('the leaderboard ranks only on the same rows, and reads a file once', async () => {
  const board = write(noisyRows(3000, 8), 'board.csv');
  const best = await train('best', { data: board, maxDepth: 4 });
  await train('twin', { data: board, maxDepth: 4 });
  await train('reseeded', { data: board, seed: 2 });
  const skewed = await train('blind', { data: board, only: ['shade'] });
  const request = { dataset: 'board', target: 'y' };
  const groups = await call('rankModels', request);
  assert.deepEqual(
    groups.map(({ entries }) => entries.map((entry) => [entry.tiesWithBest, entry.beatsBaseline])),
    [
      [
        [false, true],
        [true, true],
        [false, false],
      ],
      [[false, true]],
    ],
  );
  assert.equal(groups[0].baseline.accuracy, best.test.baselineAccuracy);
  assert.match(groups[1].testRows, /rows held out with seed 2$/);
  assert.ok(groups[0].entries.every(({ rowsPerSecond }) => rowsPerSecond > 0));

  rmSync(skewed.model.path);
  assert.deepEqual(await call('rankModels', request), groups);
  rmSync((await train('gone', { data: board })).model.path);
  const { result, warnings } = await callWithWarnings('rankModels', request);
  assert.deepEqual(result, groups);
  assert.match(warnings[0], /"gone" is left out/);
});

test('a model of the first release is ranked, drawn and explained', async () => {
  const old = testEngine();
  cpSync(join(import.meta.dirname, '../fixtures/format-1/workspace'), old.workspace, { recursive: true });
  const report = await old.call('describeModel', { model: 'model' });
  const [{ entries }] = await old.call('rankModels', { dataset: report.dataset, target: report.target });
  assert.equal(entries[0].test.accuracy, report.test.accuracy);
  // The fixture was split by an earlier rule, which held out as many rows of each class, but others.
  await assert.rejects(old.call('listHeldOutRows', { model: 'model' }), /cannot be found/);
  await old.call('train', { data: report.dataset, target: report.target, trees: 2 });
  assert.equal((await old.call('rankModels', { dataset: report.dataset, target: report.target })).length, 2);
  const { inputs, trees } = await old.call('inspectModel', { model: 'model' });
  assert.equal((await old.call('drawTree', { model: 'model', tree: trees - 1 })).top.type, 'split');
  const values = inputs.map(({ typical }) => typical);
  assert.ok((await old.call('explainRow', { model: 'model', values })).faults.every((fault) => !fault));
});
