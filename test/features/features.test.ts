import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { sum } from '../../app/common/arrays.ts';
import { groupRows, testIndependence } from '../../app/recipe/selection/chi-square.ts';
import { standardAxis } from '../../app/recipe/selection/pca.ts';
import { makeRows, testEngine } from '../support/engine.ts';
import { oracle, oracleRows } from '../support/feature-oracle.ts';

const { call, write } = testEngine();
const data = write(oracleRows);
/** With a test set, every row of `data` is a training row. */
const whole = { data, target: 'label', test: data, learner: 'tree' } as const;

function assertNear(actual: number, expected: number, tolerance: number, what: string) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what}: ${actual} is not ${expected}`);
}

test('chi-square agrees with SciPy, and PCA with scikit-learn', async () => {
  const { chiSquare, pca } = await call('rankColumns', whole);
  assert.equal(chiSquare.length, 6);
  for (const { column, ...own } of chiSquare) {
    const expected = oracle.chiSquare[column];
    assert.equal(own.degreesOfFreedom, expected.degreesOfFreedom);
    assertNear(own.chiSquare, expected.chiSquare, 1e-5, column);
    assertNear(own.deviations, expected.deviations, 0.01, column);
  }
  oracle.varianceShares.forEach((share, index) => assertNear(pca.shares[index], share, 1e-5, 'share'));
  assert.equal(pca.components, oracle.components);
});

test('permutation importance agrees with scikit-learn, at any number of threads', async () => {
  const { model } = await call('train', whole);
  const result = await call('permutationImportance', { model: model.name, repeats: 200, threads: 2 });
  assert.deepEqual([result.rows, result.accuracy, result.columns.length], [800, 1, 6]);
  for (const { column, importance, spread } of result.columns) {
    assertNear(importance, oracle.permutation[column].importance, 0.005, column);
    assertNear(spread, oracle.permutation[column].spread, 0.004, column);
  }
  assert.deepEqual(
    await call('permutationImportance', { model: model.name, repeats: 200, threads: 1 }),
    result,
  );
});

test('a weak column of two levels outranks noise of many, whose statistic is larger', async () => {
  const rows = makeRows(6000, 2, (random) => {
    const label = random.below(2);
    const hint = random.fraction() < 0.1 ? label : random.below(2);
    return { noise: `n${random.below(600)}`, hint: `h${hint}`, label };
  });
  const request = { data: write(rows), target: 'label' };
  const [first, second] = (await call('rankColumns', request)).chiSquare;
  assert.ok(first.column === 'hint' && first.chiSquare < second.chiSquare);
  const used = async (choices) =>
    (await call('planTraining', { ...request, ...choices })).columns
      .filter((c) => c.used)
      .map((c) => c.column);
  assert.deepEqual(await used({ select: 1 }), ['hint']);
  assert.deepEqual(await used({ select: 1, include: ['noise'] }), ['noise']);
  assert.deepEqual(await used({ select: 9 }), ['noise', 'hint']);
});

test('PCA can set how many columns are selected, and the report says why the rest are left out', async () => {
  const { features, excluded } = await call('train', { ...whole, select: 'pca' });
  assert.equal(features.length, oracle.components);
  assert.match(excluded[0].reason, /Number 6 by chi-square.*90% of the variance/);
});

test('the test rows take no part in a ranking that guides a choice', async () => {
  const tests = [
    oracleRows.slice(0, 200),
    oracleRows.slice(0, 200).map((row) => ({ ...row, label: 'plain' })),
  ];
  const results = [];
  for (const rows of tests) {
    const model = (await call('train', { ...whole, test: write(rows) })).model.name;
    results.push({
      ranking: await call('rankColumns', { model }),
      validation: await call('permutationImportance', { model, rows: 'validation' }),
      test: await call('permutationImportance', { model, rows: 'test' }),
    });
  }
  assert.deepEqual(results[0].ranking, results[1].ranking);
  assert.deepEqual(results[0].validation, results[1].validation);
  assert.notDeepEqual(results[0].test, results[1].test);
});

test('a model is retrained on chosen columns, with its own settings and held-out rows', async () => {
  const first = await call('train', { data, target: 'label', trees: 7, seed: 5, select: 5 });
  const model = first.model.name;
  assert.equal((await call('rankColumns', { model })).rows, first.trainRows);
  assert.equal((await call('permutationImportance', { model })).accuracy, first.test.accuracy);
  const validation = await call('permutationImportance', { model, rows: 'validation' });
  assertNear(validation.rows, first.trainRows / 5, 10, 'validation rows');
  const columns = validation.columns.slice(0, 3).map(({ column }) => column);
  const second = await call('retrainOnColumns', { model, columns });
  assert.deepEqual(second.features, ['size', 'depth', 'colour']);
  assert.deepEqual([second.trees, second.seed, second.test.rows], [7, 5, first.test.rows]);
  await assert.rejects(call('retrainOnColumns', { model, columns: ['height'] }), /no column "height"/);
});

test('a model from elsewhere is measured on given data, and says why it cannot be retrained', async () => {
  const elsewhere = testEngine();
  const model = (await call('train', { data, target: 'label', learner: 'tree' })).model.path;
  await assert.rejects(elsewhere.call('retrainOnColumns', { model, columns: ['size'] }), /cannot be found/);
  assert.equal((await elsewhere.call('permutationImportance', { model, data })).columns[0].column, 'size');
});

test('chi-square is symmetric and finite, and an axis has length 1 or 0', () => {
  const pairs = fc.array(fc.tuple(fc.nat(5), fc.nat(3)), { minLength: 1, maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(pairs, (rows) => {
      const [left, right] = [0, 1].map((side) => groupRows(Int32Array.from(rows, (row) => row[side])));
      assertNear(
        testIndependence(left, right).chiSquare,
        testIndependence(right, left).chiSquare,
        1e-9,
        'swapped',
      );
      assert.ok(Number.isFinite(testIndependence(left, right).deviations));
    }),
    { seed: 1 },
  );
  fc.assert(
    fc.property(fc.float64Array({ minLength: 1 }), (values) => {
      const varies = new Set(values.filter(Number.isFinite)).size > 1;
      assertNear(sum(standardAxis(values).map((value) => value ** 2)), Number(varies), 1e-5, 'length');
    }),
    { seed: 1 },
  );
});
