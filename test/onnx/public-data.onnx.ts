import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { readModelFile } from '../../app/model/model-file.ts';
import { testEngine } from '../support/engine.ts';
import { PYTHON, ROOT, testRuntime } from './runtime.ts';

const folder = process.env.RIPARIAN_DATA;
assert.ok(folder, 'Set RIPARIAN_DATA to the folder of public data sets.');
const { call, predict, path, write } = testEngine();
const { assertAgrees } = testRuntime();

function readRows(file, to?) {
  const bytes = readFileSync(join(folder, file));
  const columns = (names) => names.map((name) => name.trim());
  return parse(file.endsWith('.gz') ? gunzipSync(bytes) : bytes, { columns, to });
}

/** Each row again, with one column empty and the next holding what training never saw. */
function withGaps(rows, { inputs }) {
  return rows.map((row, index) => ({
    ...row,
    [inputs[index % inputs.length].name]: index % 2 ? '' : 'NA',
    [inputs[(index + 1) % inputs.length].name]: index % 3 ? 'never seen' : '987654',
  }));
}

/** Also compares with what `predict` writes, which reads the rows as a file. */
async function assertExports(t, request, rows) {
  const { model: info } = await call('train', request);
  const model = await readModelFile(info.path);
  const { exported, runs } = await assertAgrees(model, rows, withGaps(rows.slice(0, 500), model.recipe));
  const [labels, probabilities] = runs[0].outputs;
  const differing = (await predict(info.path, write(rows)))
    .map(({ prediction }, row) =>
      [prediction, labels[row]].map((label) => probabilities[row][model.labels.indexOf(label)]),
    )
    .filter(([ours, theirs]) => !(Math.abs(ours - theirs) < 1e-12));
  assert.deepEqual(differing, []);
  t.diagnostic(
    `${exported.bytes.length} bytes, from ${info.bytes}; ${rows.length} rows in ${runs[0].seconds.toFixed(2)} s`,
  );
  return { exported, labels, modelBytes: info.bytes };
}

test('the NYC precinct forest gives our label on every test row, also through the example in the docs', async (t) => {
  const request = { data: join(folder, 'nyc-parking/train.csv'), target: 'Violation Precinct' };
  const { exported, labels, modelBytes } = await assertExports(t, request, readRows('nyc-parking/test.csv'));
  assert.ok(exported.bytes.length < 1.2 * modelBytes + 500_000);

  const [, example] = /```python\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/onnx.md'), 'utf8'));
  assert.equal(example.trimEnd().split('\n').length, 5);
  writeFileSync(path('model.onnx'), exported.bytes);
  copyFileSync(join(folder, 'nyc-parking/test.csv'), path('new.csv'));
  const printed = execFileSync(PYTHON, ['-c', example], { cwd: dirname(path()), encoding: 'utf8' });
  assert.deepEqual(printed.trimEnd().split(/\r?\n/), labels);
});

test('the Adult boosting model does too', async (t) => {
  const request = { data: join(folder, 'adult/train.csv'), target: 'income', learner: 'boosting' };
  await assertExports(t, request, readRows('adult/test.csv'));
});

for (const [name, dataset, ending] of [
  ['nyc-precinct', 'nyc-parking', 'csv'],
  ['nyc-county', 'nyc-parking', 'csv'],
  ['us-accidents', 'us-accidents', 'csv'],
  ['sf-crime', 'sf-crime', 'csv.gz'],
]) {
  test(`the example recipe ${name} is all in the graph`, async (t) => {
    const recipe = join(ROOT, 'examples/recipes', `${name}.json`);
    const request = { data: write(readRows(`${dataset}/train.${ending}`, 5000)), recipe, trees: 5 };
    await assertExports(t, request, readRows(`${dataset}/test.${ending}`, 2000));
  });
}
