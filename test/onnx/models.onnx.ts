import assert from 'node:assert/strict';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import { range } from '../../app/common/arrays.ts';
import { UserError } from '../../app/common/errors.ts';
import { exportOnnx } from '../../app/export/onnx/export-onnx.ts';
import { LEARNERS } from '../../app/learn/learners.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { makeRows, testEngine } from '../support/engine.ts';
import { ROOT, testRuntime } from './runtime.ts';
import { scoredRows, TARGET, trainingRows } from './synthetic.ts';

const { call, write } = testEngine();
const { run, score, assertAgrees } = testRuntime();
const rows = scoredRows(700, 2);
const [table, smallTable] = [1500, 200].map((count) => write(trainingRows(count, 1)));

async function train(request) {
  const { model } = await call('train', { data: table, target: TARGET, ...request });
  return readModelFile(model.path);
}

for (const learner of LEARNERS.keys()) {
  test(`${learner} predicts alike, for many rows, one and none`, async () => {
    const data = learner === 'cart' ? smallTable : table;
    const classWeights = learner === 'k-means' ? 'none' : 'balanced';
    const model = await train({ data, learner, classWeights, exclude: ['when', 'clock'] });
    // As on a stream, where levels come after the model has last learned.
    const [streets] = model.recipe.columns.find(({ name }) => name === 'street')?.features ?? [];
    if (LEARNERS.get(learner).increment) streets.levels.push('street 9999');
    await assertAgrees(model, rows, rows.slice(0, 1), []);
  });
}

test("the first release's model gives the predictions that it gave then", async () => {
  const fixture = join(ROOT, 'test/fixtures/format-1');
  const read = (name) =>
    parse(readFileSync(join(fixture, name)), { columns: true, skip_records_with_error: true });
  const model = await readModelFile(globSync(join(fixture, 'workspace/models/*'))[0]);
  const { runs } = await assertAgrees(model, read('synthetic.csv'));
  assert.deepEqual(
    runs[0].outputs[0],
    read('predictions.csv').map(({ prediction }) => prediction),
  );
});

test('columns keep their names, the metadata says what to feed, and what cannot be read fails the run', async () => {
  const steps = [
    { step: 'time-zone', column: 'when', zoneColumn: 'zone' },
    { step: 'hash', columns: ['street'], buckets: 50 },
  ];
  const model = await train({ recipe: { version: 1, steps }, trees: 2 });
  const refused = [
    [{ probabilities: '１２' }, /Column "probabilities" holds a number that only Riparian can read/],
    [{ label: 'Zoë\u2003' }, /Column "label" holds a value/],
    [{ street: '東京' }, /Column "street" holds a text to hash/],
    [{ zone: 'Europe/Paris' }, /Column "zone" names a time zone .* Feed its offset/],
    [{ when: '1/1/1950', zone: 'US/Eastern' }, /Column "zone" names a time zone/],
    [{ when: '1/31/2017' }, /Column "when" must be written day first/],
  ] as const;
  const sound = { ...trainingRows(1, 1)[0], when: '2017-01-01' };
  const commas = ['1,234', '1,5'].map((probabilities) => ({ ...sound, probabilities }));
  const { exported, inputs, outputs, metadata, runs } = await score(
    model,
    commas,
    ...refused.map(([cells]) => [sound, sound, { ...sound, ...cells }]),
  );
  assert.match(runs[0].error, /Column "probabilities" must be written with a decimal point.*idx=1 /s);
  refused.forEach(([, message], index) =>
    assert.match(runs[index + 1].error, new RegExp(`${message.source}.*idx=3 `, 's')),
  );

  assert.deepEqual(inputs, Object.keys(sound).slice(0, -1));
  assert.deepEqual(outputs, ['label_', 'probabilities_']);
  assert.deepEqual(
    ['labels', 'inputs', 'notes'].map((key) => JSON.parse(metadata[key])),
    [model.labels, exported.inputs, exported.notes],
  );
  assert.match(exported.notes[0], /time-zone step.*"US\/Eastern".*feed the offset/);
  assert.match(exported.notes[1], /hash step: in "street"/);

  const uneven = Object.fromEntries(inputs.map((name) => [name, name === '_1' ? ['1', '2'] : ['']]));
  assert.match((await run(exported.bytes, [uneven])).runs[0].error, /The columns differ in length/);
});

test('an accent stored after its letter finds its level, and one stored in a third way is refused', async () => {
  const data = write(
    makeRows(200, 1, (random) => ({ name: ['Việt', 'Zoë', 'Ω'][random.below(3)] })).map(({ name }) => ({
      name,
      [TARGET]: name.length,
    })),
  );
  const model = await train({ data, learner: 'tree' });
  const named = (...names) => names.map((name) => ({ name }));
  await assertAgrees(model, named('Việt'.normalize('NFD'), 'Zoe\u0308', 'Zoé', 'हिन्दी'));
  const { runs } = await score(model, named('Viê\u0323t'), named('\u2126'));
  for (const { error } of runs) assert.match(error, /Column "name" holds a value/);
});

test('the file grows with the model, not with levels × classes', async (t) => {
  async function sizes(levels, classes, learner) {
    const rowOf = (row) => ({
      level: `level ${row % levels}`,
      [TARGET]: `class ${(row % levels) % classes}`,
    });
    const { model } = await call('train', {
      data: write(range(5 * levels).map(rowOf)),
      target: TARGET,
      include: ['level'],
      learner,
    });
    const stored = await readModelFile(model.path);
    const { exported } = await assertAgrees(
      stored,
      range(200).map((row) => rowOf(37 * row)),
    );
    return { model: model.bytes, onnx: exported.bytes.length };
  }
  for (const learner of ['tree', 'naive-bayes']) {
    const [small, large] = [await sizes(100, 2, learner), await sizes(4000, 400, learner)];
    t.diagnostic(`${learner}: ${JSON.stringify({ small, large })}`);
    assert.ok(large.onnx - small.onnx < 1.5 * (large.model - small.model));
    assert.ok(large.onnx < (4000 * 400) / 2);
  }
});

test('a model past 2 GB is refused before it is copied', async () => {
  const model = await train({ learner: 'tree' });
  model.classifier.arrays = new Array(33).fill(new Int32Array(2 ** 24));
  await assert.rejects(
    exportOnnx(model),
    (error) => error instanceof UserError && /2\.1 GB or more.*fewer trees/.test(error.message),
  );
});
