/** A recipe's steps on a table in several splits, against the same steps on one machine. */
import assert from 'node:assert/strict';
import { mkdtempSync } from 'node:fs';
import { test } from 'node:test';
import { range } from '../../app/common/arrays.ts';
import { readLayout } from '../../app/ingest/header.ts';
import { keepRows } from '../../app/recipe/choose-rows.ts';
import { definitionSchema } from '../../app/recipe/definition.ts';
import { planRecipe } from '../../app/recipe/plan.ts';
import { fitSteps } from '../../app/spark/fit-steps.ts';
import { fromBits } from '../../app/spark/row-bits.ts';
import { fitSharedRecipe } from '../../app/spark/shared-recipe.ts';
import { surveyTable } from '../../app/spark/survey-table.ts';
import { importRows } from '../../app/stream/learning/fit-first-rows.ts';
import { makeRows, testContext, testEngine } from '../support/engine.ts';
import { inProcessDriver } from './in-process.ts';

const { path, write } = testEngine();
const here = testContext(1);
const rows = makeRows(3000, 1, (random) => ({
  shop: random.below(20) === 0 ? 'NA' : `shop ${Math.floor(1 / (random.fraction() + 0.002))}`,
  size: random.below(10) === 0 ? '' : String(random.below(12)),
  seldom: `kind ${random.below(400) === 0 ? random.below(5) : 0}`,
  y: ['a', 'b', 'c', ''][random.below(4)],
}));
const files = [0, 1, 2].map((part) => write(rows.slice(1000 * part, 1000 * part + 1000)));
const layout = await readLayout(files);
const dataset = await importRows(
  here,
  mkdtempSync(path('whole')),
  layout.columns,
  rows.map(Object.values),
  {},
);

async function onSpark(steps, choices = {}) {
  const context = { ...here, driver: inProcessDriver(path('job')) };
  const recipe = definitionSchema.parse({ version: 1, steps });
  const job = {
    target: 'y',
    seed: 1,
    recipe,
    data: { read: {} },
    test: {},
    only: [],
    exclude: [],
    include: [],
    ...choices,
  };
  const table = await surveyTable(context, layout, { name: 'data', target: 3, seed: 1, wantsSample: true });
  // As of a large table, the sample is only a part.
  const sampled = await fitSteps(context, { ...table, sample: table.sample.slice(0, 300) }, job, 3);
  const kept = sampled.rows.tasks.flatMap(([, split]) => [...fromBits(split.kept, 1000)]);
  return {
    job,
    kept,
    sampled,
    stages: context.driver.stages,
    ...(await fitSharedRecipe(context, sampled, job)),
  };
}

test('row steps keep the rows that they keep on one machine', async () => {
  for (const steps of [
    [{ step: 'drop-duplicates' }, { step: 'drop-rare-rows', column: 'shop', minRows: 7 }],
    [
      { step: 'filter', column: 'shop', isNot: ['shop 2'] },
      { step: 'fill', columns: ['size'], with: 'constant', value: 3 },
      { step: 'drop-duplicates', columns: ['size', 'shop'] },
      { step: 'filter', column: 'size', min: 2, max: 9 },
      { step: 'filter', column: 'y', isNot: ['c'] },
    ],
  ]) {
    const { job, kept, plan } = await onSpark(steps);
    assert.deepEqual(kept, [...(await keepRows(here, dataset, { ...job, steps: job.recipe.steps })).kept]);
    const local = await planRecipe(here, dataset, { ...job, holdOut: false });
    assert.deepEqual(plan.labels.names, local.labels.names);
    assert.deepEqual(plan.split.classCounts, local.split.classCounts);
  }
});

test('steps that count see the whole table, without the rows that earlier steps drop', async () => {
  const { job, sampled } = await onSpark([
    { step: 'filter', column: 'size', present: true },
    { step: 'merge-rare', columns: ['shop'], minRows: 10 },
    { step: 'drop-by-distinct', min: 4, max: 12 },
  ]);
  const { table } = await planRecipe(here, dataset, { ...job, holdOut: false });
  assert.deepEqual(
    table.columns.map(({ name }) => name),
    ['size', 'seldom', 'y'],
  );
  assert.deepEqual(sampled.dataset.prepared.columns, table.columns);
  assert.deepEqual(sampled.dataset.prepared.derivations, table.derivations);
});

test('steps count no held-out rows', async () => {
  const steps = [{ step: 'merge-rare', columns: ['shop'], minRows: 1 }];
  const { reading } = await onSpark(steps, { test: null });
  const shops = reading.recipe.derivations[0].operation.pairs.map(([shop]) => shop);
  assert.deepEqual(shops, reading.recipe.columns[0].features[0].levels);
  assert.ok(shops.length < (await onSpark(steps)).reading.recipe.derivations[0].operation.pairs.length);
});

test('a sample step keeps exactly so many, from every split, and the recipe is planned on those', async () => {
  const { kept, sampled, stages } = await onSpark([
    { step: 'sample', share: 0.5 },
    { step: 'sample', rows: 100 },
  ]);
  const bySplit = range(3).map(
    (split) => kept.slice(1000 * split, 1000 * split + 1000).filter(Boolean).length,
  );
  assert.deepEqual(bySplit, [33, 34, 33]);
  assert.deepEqual(
    sampled.rows.sample.map(({ cells }) => cells),
    rows.filter((_, row) => kept[row]).map(Object.values),
  );
  assert.deepEqual(stages, ['survey', 'survey', 'count', 'add-counts']);
});

test("a row step's fault names the step", async () => {
  for (const [step, message] of [
    [{ step: 'filter', column: 'shop', is: ['none'] }, /^Step 1 of the recipe \(filter\): It leaves no rows/],
    [{ step: 'filter', column: 'shop', min: 1 }, /^Step 1 .* holds categories/],
    [{ step: 'drop-duplicates', columns: ['nowhere'] }, /^Step 1 .*"nowhere"/],
  ])
    await assert.rejects(onSpark([step]), { name: 'UserError', message });
});

test('a recipe that drops the target is refused as on one machine', async () => {
  const steps = [{ step: 'drop-duplicates' }, { step: 'drop-columns', columns: ['y'] }];
  await assert.rejects(onSpark(steps), { name: 'UserError', message: /drops "y", which is the target/ });
});
