/** The graph's codes are compared, since a model need not use every feature. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { featureCodes } from '../../app/export/onnx/cells/feature-codes.ts';
import { layOut } from '../../app/export/onnx/graph/lay-out.ts';
import { writeModel } from '../../app/export/onnx/graph/protobuf.ts';
import { Tensor } from '../../app/export/onnx/graph/tensor.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { rowStride } from '../../app/recipe/recipe.ts';
import { testEngine } from '../support/engine.ts';
import { ownCodes, testRuntime } from './runtime.ts';
import { scoredRows, TARGET, trainingRows } from './synthetic.ts';

const { call, write } = testEngine();
const { run } = testRuntime();
const data = write(trainingRows(1500, 1));
const rows = [...scoredRows(1000, 2), ...trainingRows(300, 1)];
const SIZE = 'größe (m²)';

/** `operations` are the types that the fitted recipe must have. */
async function assertSameCodes(steps, operations) {
  const { model } = await call('train', { data, target: TARGET, recipe: { version: 1, steps }, trees: 1 });
  const { recipe } = await readModelFile(model.path);
  assert.deepEqual(new Set(recipe.derivations.map(({ operation }) => operation.type)), new Set(operations));
  const fed = new Map(recipe.inputs.map(({ name }) => [name, new Tensor('string')]));
  const graph = layOut(
    [...fed].map(([name, tensor]) => ({ name, tensor, shape: ['rows'] })),
    [{ name: 'codes', tensor: featureCodes(recipe, fed), shape: ['more rows', 'features'] }],
  );
  const feed = Object.fromEntries([...fed.keys()].map((name) => [name, rows.map((row) => row[name])]));
  const [{ outputs, error }] = (await run(writeModel(graph, '', {}), [feed])).runs;
  assert.equal(error, undefined);

  const names = recipe.columns.flatMap(({ name, features }) => features.map(() => name));
  const own = ownCodes(recipe, rows);
  outputs[0].slice(1).forEach((codes, row) => {
    const wrong = names.filter(
      (_, feature) => codes[feature] !== own[row * rowStride(names.length) + feature],
    );
    assert.deepEqual(wrong, [], `${wrong} in ${JSON.stringify(rows[row])}`);
  });
}

test('every format, without steps', () => assertSameCodes([], []));

test('each step on a column as it is read', () =>
  assertSameCodes(
    [
      { step: 'cluster', columns: ['probabilities', SIZE], k: 7 },
      { step: 'cross', columns: ['label', '_1'] },
      { step: 'time-parts', column: 'when', parts: ['year', 'month', 'day', 'weekday', 'hour', 'minute'] },
      { step: 'time-parts', column: 'clock', parts: ['hour', 'minute'] },
      { step: 'time-of-day', column: 'when', bins: 7 },
      { step: 'time-of-day', column: 'clock' },
      { step: 'time-zone', column: 'when', zoneColumn: 'zone' },
      { step: 'blank-outside', columns: ['clock'], min: '03:00', max: '19:30' },
      { step: 'scale', columns: ['probabilities'], method: 'standard' },
      { step: 'quantile-bins', columns: [SIZE] },
      { step: 'one-hot', columns: ['_1'], maxLevels: 5 },
      { step: 'hash', columns: ['label'], buckets: 7 },
      { step: 'merge-rare', columns: ['street'], minRows: 5 },
      { step: 'index', columns: ['zone'] },
    ],
    [
      'nearest',
      'join',
      'time-part',
      'time-of-day',
      'time-zone',
      'within',
      'linear',
      'bins',
      'lookup',
      'hash',
    ],
  ));

test('steps on what other steps made', () =>
  assertSameCodes(
    [
      { step: 'fill', columns: ['when', 'clock', SIZE], with: 'median' },
      { step: 'time-zone', column: 'when', zoneColumn: 'zone', to: 'utc' },
      { step: 'fill', columns: ['when'], with: 'mean' },
      { step: 'time-parts', column: 'when', parts: ['weekday'] },
      { step: 'quantile-bins', columns: ['when', 'clock'], bins: 4 },
      {
        step: 'map',
        columns: ['label'],
        values: [
          ['red', '7.0'],
          ['true', ''],
          ['', 'none'],
        ],
      },
      { step: 'cross', columns: ['label', 'when weekday', 'clock'], as: 'three' },
      { step: 'hash', columns: ['three', 'when'], buckets: 11 },
      { step: 'blank-outside', columns: ['_1'], max: 13 },
      { step: 'scale', columns: ['_1', 'probabilities'], method: 'standard' },
      { step: 'cross', columns: ['_1', 'zone'], as: 'scaled' },
      { step: 'fill', columns: ['_1'], with: 'level' },
      { step: 'fill', columns: ['probabilities'], with: 'mean' },
      { step: 'cluster', columns: ['probabilities', SIZE], k: 3 },
    ],
    ['lookup', 'time-zone', 'time-part', 'bins', 'join', 'hash', 'within', 'linear', 'nearest'],
  ));
