import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { LEARNERS } from '../../app/learn/learners.ts';
import { LIST } from '../../app/learn/trees/tree.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { loadModel } from '../../library/main.ts';
import { testEngine } from '../support/engine.ts';
import { assertSamePredictions, exportedModel, NEW_ROWS } from './models.ts';
import { readModel } from './reader/read-model.ts';

const engine = testEngine();

for (const learner of LEARNERS.keys()) {
  for (const steps of [false, true]) {
    test(`${learner}${steps ? ', with steps' : ''}: the module, the API and a reader of the docs predict as the engine does`, async () => {
      const { model, module, expected } = await exportedModel(engine, learner, steps);
      assert.ok(new Set(expected.map(({ prediction }) => prediction)).size > 1);
      const [standalone, loaded] = [await import(pathToFileURL(module).href), await loadModel(model)];
      assertSamePredictions(NEW_ROWS.map(standalone.predict), expected);
      assert.deepEqual(NEW_ROWS.map(loaded.predict), NEW_ROWS.map(standalone.predict));
      assert.deepEqual([standalone.columns, standalone.labels], [loaded.columns, loaded.labels]);
      assert.doesNotMatch(readFileSync(module, 'utf8'), /<\/script|<!--|\u2028|\bimport\b|\brequire\(/i);

      const read = readModel(model);
      for (const row of NEW_ROWS) {
        const { probabilities } = loaded.predict(row);
        for (const [label, share] of Object.entries(read(row)))
          assert.ok(Math.abs(share - probabilities[label]) < 1e-7, `${label} of ${JSON.stringify(row)}`);
      }
    });
  }
}

test('those steps have every type of operation', async () => {
  const { recipe } = await readModelFile(engine.path('forest-steps.riparian'));
  assert.equal(new Set(recipe.derivations.map(({ operation }) => operation.type)).size, 10);
});

test('the reader also follows a booster of two classes, and the lists in a tree', async () => {
  const { call, write, path } = engine;
  const rows = Array.from({ length: 9000 }, (_, row) => ({
    street: `s${(row * 7) % 900}`,
    y: String(row % 900 < 5 || row % 450 === 17 + (row % 7)),
  }));
  for (const learner of ['boosting', 'tree']) {
    const out = path(`${learner}.riparian`);
    await call('train', { data: write(rows), target: 'y', learner, trees: 5, out });
    const [tree] = (await readModelFile(out)).classifier.arrays;
    if (learner === 'tree') assert.equal(tree[0] % 4, LIST);
    const [read, { predict }] = [readModel(out), await loadModel(out)];
    for (const row of rows.slice(0, 900))
      assert.ok(Math.abs(read(row).true - predict(row).probabilities.true) < 1e-7);
  }
});
