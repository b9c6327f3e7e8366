import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { testEngine } from '../support/engine.ts';
import { faultyRows, soundRows } from './faulty-table.ts';

const { call, write, path } = testEngine();
const rows = faultyRows();
const data = write(rows);

async function find(data, target?) {
  const { groups } = await call('listFindings', { data, target });
  return groups.flatMap(({ findings }) => findings);
}

async function preview(steps) {
  const result = await call('previewRecipe', { data, target: 'label', recipe: { version: 1, steps } });
  assert.equal(result.fault, null, JSON.stringify(steps));
  return result;
}

/** The rows that have a value in the column, after the steps. */
const filled = async (column, steps = []) =>
  (await preview([...steps, { step: 'filter', column, present: true }])).rows;

test('each recipe remedy removes its fault, and nothing else', async () => {
  const findings = await find(data, 'label');
  const width = Object.keys(rows[0]).length;
  let checked = 0;
  for (const { kind, columns, rows: faulty, examples, remedies } of findings) {
    for (const { type, steps } of remedies) {
      if (type !== 'steps') continue;
      checked++;
      const [column] = columns;
      const after = await preview(steps);
      if (steps[0].step === 'drop-columns') {
        assert.deepEqual([after.rows, after.columns.length], [rows.length, width - 1]);
        assert.ok(after.columns.every(({ name }) => name !== column));
      } else if (['duplicate-rows', 'rare-classes', 'unlabelled'].includes(kind)) {
        assert.equal(after.rows, rows.length - faulty, kind);
      } else {
        const others = { step: 'filter', column, isNot: examples.map(({ value }) => value) };
        assert.equal(await filled(column, steps), rows.length - faulty, column);
        assert.equal(await filled(column, [...steps, others]), rows.length - faulty, column);
      }
    }
  }
  assert.equal(checked, findings.length - 1);
});

test('merging rare classes leaves none', async () => {
  const data = write(
    soundRows(200, 2).map((row, index) => (index < 12 ? { ...row, label: `rare-${index}` } : row)),
  );
  const [{ remedies }] = await find(data, 'label');
  const steps = [...remedies[1].steps, ...remedies[0].steps];
  assert.equal((await call('previewRecipe', { data, recipe: { version: 1, steps } })).rows, 200);
});

test('either answer about day and month settles the question', async () => {
  const dated = soundRows(200, 3).map((row, index) => ({
    ...row,
    seen: `0${1 + (index % 9)}/1${index % 3}/2020`,
  }));
  for (const [answer, month] of [
    [0, 9],
    [1, 0],
  ]) {
    const { name } = await call('importData', { data: write(dated) });
    const [{ kind, remedies }] = await find(name);
    assert.equal(kind, 'date-order');
    await call('importData', { data: name, read: remedies[answer].read });
    assert.deepEqual(await find(name), []);
    const { columns } = await call('profile', { data: name });
    assert.equal(new Date(columns.find(({ name }) => name === 'seen').histogram.min).getUTCMonth(), month);
  }
});

test('the remedies are written as a recipe that trains, without judgement calls unless asked', async () => {
  for (const all of [false, true]) {
    const out = path(`remedies-${all}.json`);
    await call('exportRemedies', { data, target: 'label', out, all });
    const { steps } = JSON.parse(readFileSync(out, 'utf8'));
    assert.equal(
      steps.some(({ step }) => step === 'drop-rare-rows'),
      all,
    );
    const plan = await call('planTraining', { data, recipe: out });
    assert.equal(plan.trainRows + plan.testRows, 2000 - 10 - (all ? 6 : 0));
    const used = plan.columns.filter(({ used }) => used).map(({ column }) => column);
    assert.ok(used.includes('ward') && !used.includes('wardCode'));
  }
});
