import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { range, sum } from '../../app/common/arrays.ts';
import { cutInOrder, dealStratified } from '../../app/recipe/share-lots.ts';
import { NO_CLASS } from '../../app/recipe/labels.ts';
import { splitDataset } from '../../app/recipe/split-dataset.ts';
import { drawFoldLots, makeFolds } from '../../app/recipe/split-folds.ts';
import { Workspace } from '../../app/store/workspace.ts';
import { choicesOf, resolveHeldOut } from '../../app/engine/resolve-held-out.ts';
import { resolveProfiled } from '../../app/engine/resolve-training.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { makeRows, testContext, testEngine } from '../support/engine.ts';

const { call, callWithWarnings, write, workspace } = testEngine();
const work = testContext();

async function withContext(use) {
  const opened = new Workspace(workspace);
  try {
    return await use({ ...work, read: {}, workspace: () => opened, hasWorkspace: () => true });
  } finally {
    opened.close();
  }
}

/** The rows on each side of the split, and of each of its folds. */
function sidesOf(rows, split, count) {
  return withContext(async (context) => {
    const choices = { target: 'label', recipe: null, holdOut: true, seed: 1, split };
    const outer = await splitDataset(context, await resolveProfiled(context, write(rows)), choices);
    const lots = await drawFoldLots(outer, choices, Infinity, work.signal);
    const folds = await Promise.all(makeFolds(outer, lots, split, count, work.signal).map((make) => make()));
    return [outer, ...folds].map(({ labels, split: { isTraining } }) => ({
      train: rows.filter((_, row) => isTraining[row]),
      test: rows.filter((_, row) => !isTraining[row] && labels.classes[row] !== NO_CLASS),
    }));
  });
}

/** In no order, with dates whose text does not sort as they do. */
const visits = makeRows(1500, 1, (random) => {
  const day = random.below(400);
  const date = new Date(Date.UTC(2020, 0, 1 + day));
  const when = `${date.getUTCMonth() + 1}/${date.getUTCDate()}/${date.getUTCFullYear()}`;
  const patient = random.below(60);
  return {
    when,
    day,
    patient: `p${patient}`,
    dose: random.below(50),
    label: 'abc'[patient % 7 === 0 ? 2 : patient % 2],
  };
});

test('folds share out the training rows evenly by class, with duplicates together', async () => {
  const rows = [...visits, ...visits.slice(0, 300).map((row) => ({ ...row }))];
  const [outer, ...folds] = await sidesOf(rows, undefined, 10);
  assert.deepEqual(new Set(folds.flatMap(({ test }) => test)), new Set(outer.train));
  const countOf = (side, label) => side.filter((row) => row.label === label).length;
  for (const { train, test } of folds) {
    assert.equal(train.length + test.length, outer.train.length);
    const seen = new Set(train.map((row) => JSON.stringify(row)));
    assert.ok(test.every((row) => !seen.has(JSON.stringify(row))));
    for (const label of 'abc')
      assert.ok(Math.abs(countOf(test, label) - countOf(outer.train, label) / 10) < 2);
  }
});

test('where rows must repeat, auto is judged on combinations that it has seen', async () => {
  const switches = (seed) =>
    write(
      makeRows(2000, seed, (random) => {
        const [left, right] = [random.below(2), random.below(2)];
        return { left: 'ab'[left], right: 'cd'[right], label: left === right ? 'off' : 'on' };
      }),
    );
  const { test, best } = await call('train', {
    data: switches(1),
    test: switches(2),
    target: 'label',
    learner: 'auto',
  });
  assert.deepEqual([test.accuracy, best.metrics.accuracy], [1, 1]);
});

test('by time, every test row is later than every training row', async () => {
  const sides = await sidesOf(visits, { by: 'time', column: 'when' }, 4);
  const days = (side) => side.map(({ day }) => day);
  for (const { train, test } of sides) {
    assert.ok(Math.max(...days(train)) < Math.min(...days(test)));
    assert.equal(
      train.length + test.length,
      visits.filter(({ day }) => day <= Math.max(...days(test))).length,
    );
  }
  assert.deepEqual(
    sides.map(({ train }) => Math.round(train.length / 240)),
    [5, 4, 3, 2, 1],
  );
  assert.ok(Math.abs(sides[0].test.length - 300) < 10);
});

test('a group is never on both sides, with few groups or with many', async () => {
  for (const [groups, folds] of [
    [2, 0],
    [12, 10],
    [1400, 5],
  ]) {
    const rows = visits.map((row, index) => ({
      ...row,
      patient: `${index % groups}${index < 700 ? '' : '.0'}`,
    }));
    const split = { by: 'group', column: 'patient' };
    if (folds === 0) {
      await assert.rejects(sidesOf(rows, split, 2), /too few groups in "patient" for 2 folds/);
      continue;
    }
    for (const { train, test } of await sidesOf(rows, split, folds)) {
      const seen = new Set(train.map(({ patient }) => Number(patient)));
      assert.ok(test.length > 0 && test.every(({ patient }) => !seen.has(Number(patient))));
    }
  }
});

test('a label that only names its group looks predictable at random, and not by group', async () => {
  const request = { data: write(visits), target: 'label', trees: 10, include: ['patient'] };
  const split = { by: 'group', column: 'patient' };
  assert.ok((await call('train', request)).test.accuracy > 0.95);
  assert.ok((await call('train', { ...request, split })).test.accuracy < 0.7);
  const { features } = await call('train', { ...request, split, include: [] });
  assert.ok(!features.includes('patient'));
});

test('a class that comes only late, and rows without a time, are reported', async () => {
  const rows = visits.map((row, index) => ({
    ...row,
    when: index < 5 ? '' : row.when,
    label: row.day > 380 ? 'a-late' : row.label,
  }));
  const request = { data: write(rows), target: 'label', trees: 5, split: { by: 'time', column: 'when' } };
  const { result, warnings } = await callWithWarnings('train', request);
  assert.match(warnings.join(), /5 rows without a time.*Only held-out rows have "a-late"/);
  assert.equal(result.trainRows + result.test.rows, 1495);
  assert.equal(
    result.test.unseenLabelRows,
    rows.filter(({ when, label }) => when && label === 'a-late').length,
  );
  assert.deepEqual((await readModelFile(result.model.path)).labels, ['a', 'b', 'c']);
});

test("a searched model's stored choices train it again, and find its test rows", async () => {
  const request = { data: write(visits), target: 'label', trees: 5, split: { by: 'time', column: 'day' } };
  const grid = { learner: 'tree', maxDepth: [2, 3], classWeights: 'balanced' };
  for (const searched of [
    await call('tune', { ...request, grid, folds: 2 }),
    await call('train', { ...request, learner: 'auto' }),
  ]) {
    const model = await readModelFile(searched.model.path);
    await withContext(async (context) => {
      const again = await call('train', choicesOf(context, searched.model.path, model));
      assert.deepEqual([again.settings, again.test], [searched.settings, searched.test]);
      const { chosen } = await resolveHeldOut(context, searched.model.path, model);
      assert.equal(sum(chosen), searched.test.rows);
      assert.ok(visits.every(({ day }, row) => !chosen[row] || day > 300));
    });
  }
});

test('a column that cannot split the rows is refused', async () => {
  const data = write(visits.map((row) => ({ ...row, site: 'north' })));
  for (const [split, message] of [
    [{ by: 'time', column: 'patient' }, /"patient" does not hold dates or numbers/],
    [{ by: 'time', column: 'nothing' }, /no column "nothing"/],
    [{ by: 'group', column: 'label' }, /is the target/],
    [{ by: 'group', column: 'site' }, /at least two groups in "site"/],
  ])
    await assert.rejects(call('train', { data, target: 'label', split }), { name: 'UserError', message });
});

test('however uneven the lots, no part is left empty', () => {
  const lots = fc.array(fc.oneof(fc.nat(2), fc.nat(5000)), { minLength: 2, maxLength: 30 });
  const property = fc.property(lots, fc.integer({ min: 2, max: 10 }), (sizes, count) => {
    fc.pre(sizes.filter((size) => size > 0).length >= count);
    const inOrder = cutInOrder(
      sizes,
      range(count - 1).map((part) => (part + 1) / count),
    );
    assert.deepEqual(
      inOrder,
      inOrder.toSorted((a, b) => a - b),
    );
    const byClass = [0, 1].map((label) =>
      Int32Array.from(sizes, (size, lot) => (lot % 2 === label ? size : 0)),
    );
    for (const parts of [inOrder, dealStratified(byClass, count)])
      assert.deepEqual(new Set(parts.filter((_, lot) => sizes[lot] > 0)), new Set(range(count)));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
