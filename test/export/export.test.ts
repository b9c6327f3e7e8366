import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { writeModule } from '../../app/export/js/write-module.ts';
import { exportOnnx } from '../../app/export/onnx/export-onnx.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { commandLine } from '../support/command-line.ts';
import { testEngine } from '../support/engine.ts';
import { exportedModel, LABELS, NEW_ROWS } from './models.ts';

const ROOT = join(import.meta.dirname, '../..');
const engine = testEngine();
const { call, write, path, predict } = engine;
const { model, expected } = await exportedModel(engine, 'forest', true, { name: 'shops' });
const signal = new AbortController().signal;

async function reportOf(model) {
  const { path: out } = await call('exportModel', { model, out: path('report.html') });
  const report = readFileSync(out, 'utf8');
  assert.doesNotMatch(report, /<script|<img|href=|url\(|@import|NaN|undefined|\[object/);
  return report;
}

test('a model goes to another workspace byte for byte, and is kept there', async () => {
  const { path: out } = await call('exportModel', { model: 'shops', out: path('taken.riparian') });
  assert.ok(readFileSync(out).equals(readFileSync(model)));
  const other = testEngine();
  assert.partialDeepStrictEqual(await other.call('importModel', { model: out }), {
    name: 'taken',
    target: 'kind',
    trainingSeconds: 0,
  });
  assert.notEqual((await other.call('importModel', { model: out })).name, 'taken');
  rmSync(out);
  assert.deepEqual(await other.predict('taken', write(NEW_ROWS), { probabilities: true }), expected);
  await assert.rejects(other.call('importModel', { model: write('a,b\n') }), /not a Riparian model/);
  assert.equal((await other.call('listModels', {})).length, 2);
});

test('a refusal or a cancel leaves the earlier file as it was', async () => {
  const out = write('earlier', 'earlier.json');
  await assert.rejects(call('exportModel', { model, out }), /Only a cart model .* this one is forest/);
  await assert.rejects(call('exportModel', { model, out: path('a.txt') }), /does not tell the format/);
  await assert.rejects(call('exportModel', { model, out: model, format: 'js' }), /is an input/);
  const read = await readModelFile(model);
  await assert.rejects(writeModule(out, read, AbortSignal.abort()), { name: 'CancelledError' });
  const arrays = new Array(100).fill(new Int32Array(1e6));
  const oversized = { ...read, classifier: { ...read.classifier, arrays } };
  await assert.rejects(writeModule(out, oversized, signal), /would take 534 MB/);
  assert.equal(readFileSync(out, 'utf8'), 'earlier');
  assert.ok(!readdirSync(path('.')).some((name) => name.endsWith('.partial')));
});

test('an ONNX export tells its phases, and a cancel in either leaves the earlier file', async () => {
  const out = write('earlier', 'earlier.onnx');
  for (const phase of ['Building the graph', 'Writing the file']) {
    const stop = new AbortController();
    const onEvent = (event) => event.phase === phase && setImmediate(() => stop.abort());
    await assert.rejects(call('exportModel', { model, out }, { signal: stop.signal, onEvent }), {
      name: 'CancelledError',
    });
    assert.equal(readFileSync(out, 'utf8'), 'earlier');
  }
  await call('exportModel', { model, out });
  assert.ok(readFileSync(out).equals((await exportOnnx(await readModelFile(model))).bytes));
});

test('the lines that show how to use a file do run', async () => {
  const cart = await exportedModel(engine, 'cart', false);
  for (const [out, script] of [
    [`it's "#1".mjs`, 'use.mjs'],
    ['tree.json', 'use.cjs'],
  ]) {
    const { usage } = await call('exportModel', { model: cart.model, out: path(out) });
    const file = write(`${usage}\nconsole.log(JSON.stringify(label));`, script);
    const env = { NODE_PATH: join(ROOT, 'node_modules') };
    assert.ok(LABELS.includes(JSON.parse(execFileSync(process.execPath, [file], { env }))));
  }
});

test("a classifier's report has every part, and keeps text as text", async () => {
  const report = await reportOf('shops');
  assert.deepEqual(
    [...report.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, title]) => title),
    ['Metrics', 'Top confusions', 'Classes', 'Calibration', 'Importance', 'Settings', 'Recipe', 'Columns'],
  );
  const { test: metrics } = await call('describeModel', { model });
  assert.match(report, new RegExp(`Test accuracy</dt>\\s*<dd>${(100 * metrics.accuracy).toFixed(1)}%`));
  assert.match(report, /<h1>shops<\/h1>.*&#60;\/script&#62;&#60;img/s);
});

test('a clustering and a model without test rows have reports too', async () => {
  const clustering = await exportedModel(engine, 'k-means', false, { k: 3 });
  assert.match(await reportOf(clustering.model), /Finds 3 clusters.*cluster 3/s);
  await call('train', { data: write('a,y\n1,p\n2,q\n'), target: 'y', name: 'tiny' });
  assert.match(await reportOf('tiny'), /No rows were held out/);
});

test("the first release's model can be exported", async () => {
  const fixture = join(ROOT, 'test/fixtures/format-1');
  const folder = join(fixture, 'workspace/models');
  const first = join(folder, readdirSync(folder)[0]);
  assert.match(await reportOf(first), /Top confusions/);
  await call('exportModel', { model: first, out: path('first.riparian') });
  const data = join(fixture, 'synthetic.csv');
  assert.deepEqual(await predict(path('first.riparian'), data), await predict(first, data));
  await call('exportModel', { model: first, out: path('first.mjs') });
  const { labels, predict: predictRow } = await import(pathToFileURL(path('first.mjs')).href);
  assert.ok(labels.includes(predictRow({}).label));
});

test('the command takes the format from its flag, or else from the extension', async () => {
  const { run, succeed, json, folder } = commandLine(process.execPath, join(ROOT, 'cli/main.ts'));
  const onnx = await json('export', model, '--format', 'onnx', '--out', 'model.bin');
  assert.partialDeepStrictEqual(onnx, { path: join(folder, 'model.bin'), format: 'onnx' });
  assert.equal(readFileSync(onnx.path).length, onnx.bytes);
  assert.ok(onnx.inputs.some(({ name }) => name === 'depth'));
  assert.equal((await json('import-model', model, '--name', 'mine')).name, 'mine');
  assert.match(await succeed('export', 'mine', '--out', 'm.js'), /Wrote .*import \{ predict \}.*ES module/s);
  assert.equal((await run('export', 'mine', '--out', 'm.txt')).status, 2);
  assert.equal((await run('export', 'mine', '--out', 'm.js', '--format', 'pmml')).status, 2);
  assert.equal((await run('export', 'mine', '--out', 'm.json')).status, 1);
});
