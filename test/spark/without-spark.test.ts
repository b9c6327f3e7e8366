/** What needs no Spark to be checked. */
import assert from 'node:assert/strict';
import { chmodSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { explainFailure } from '../../app/spark/failures.ts';
import { writeJobFiles } from '../../app/spark/job-files.ts';
import { pack, readRecords, unpack, writeRecord } from '../../app/spark/packing.ts';
import { chooseShards, planGrowing } from '../../app/spark/shards.ts';
import { dealStep } from '../../app/spark/steps/deal.ts';
import { readLayout } from '../../app/ingest/header.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { freePorts } from '../../scripts/kafka/ports.ts';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, path, write } = testEngine();
const refused = (request, message) =>
  assert.rejects(call('train', { data: path('none.csv'), target: 'y', spark: 'local', ...request }), {
    name: 'UserError',
    message,
  });

test('what Spark cannot do is refused before anything starts', async () => {
  await refused({ learner: 'boosting' }, /Only a forest/);
  await refused({ learner: 'auto' }, /Only a forest/);
  await refused({ split: { by: 'order' } }, /held out at random/);
  await refused({ sample: 10 }, /every row/);
  await refused({ trees: 2, shards: 3 }, /Each shard needs a tree/);
  await refused(
    { recipe: { version: 1, steps: [{ step: 'drop-by-distinct', max: 1e6 }] } },
    /Step 1 .* must be below 1,000,000/,
  );
  await refused({ spark: '--conf=a' }, /not a Spark master/);
  await refused({ data: 'http://127.0.0.1:1/a.csv' }, /Spark cannot read/);
  await refused({ spark: undefined, shards: 2 }, /--shards is for --spark/);
});

test('missing Spark, missing Java, a master that is not there, and a failed start are each named', async () => {
  const home = path('home');
  Object.assign(process.env, { SPARK_HOME: home, JAVA_HOME: home });
  function install(name, script) {
    mkdirSync(`${home}/bin`, { recursive: true });
    writeFileSync(`${home}/bin/${name}`, `#!/bin/sh\n${script}\n`);
    chmodSync(`${home}/bin/${name}`, 0o755);
  }
  await refused({}, /^Spark is missing.*SPARK_HOME/);
  install('spark-submit', 'echo java.lang.UnsupportedClassVersionError >&2; exit 1');
  await refused({}, /^Java is missing, and Spark needs it/);
  install('java', '');
  await refused({ spark: `spark://127.0.0.1:${(await freePorts([0]))[0]}` }, /cannot be reached/);
  await refused({}, /too old for this Spark/);
});

test('an old Node on a worker is named with its version', () => {
  const facts = JSON.stringify({ cause: 'node', host: 'w1', node: 'node', found: 'v16.3.0' });
  const { message } = explainFailure(`Traceback\nRuntimeError: riparian-failure ${facts}\n\tat org.apache`);
  assert.match(message, /^Node is too old on the Spark worker w1: "node" is v16.3.0/);
});

test("a task's bundle needs nothing but Node", async () => {
  mkdirSync(path('job'));
  await writeJobFiles(path('job'));
  const required = readFileSync(path('job/task.cjs'), 'utf8').matchAll(/\brequire\("([^"]+)"\)/g);
  assert.deepEqual(
    Array.from(required, ([, name]) => name).filter((name) => !isBuiltin(name)),
    [],
  );
});

test('packing keeps text and typed arrays', () => {
  const values = fc.array(
    fc.oneof(fc.string({ unit: 'binary' }), fc.int32Array(), fc.uint16Array(), fc.float64Array()),
  );
  fc.assert(
    fc.property(values, (value) => assert.deepEqual(unpack(pack({ value })), { value })),
    { seed: 1 },
  );
  const file = openSync(path('records'), 'w');
  for (const value of ['a', Int32Array.of(1)]) writeRecord(file, 0, value);
  assert.deepEqual([...readRecords(path('records'))], ['a', Int32Array.of(1)]);
});

test('every tree is grown once, and every shard has one', () => {
  const sizes = fc.record({
    rows: fc.integer({ min: 1, max: 2e9 }),
    trees: fc.integer({ min: 20, max: 500 }),
  });
  const check = ({ rows, trees }) => {
    const size = { rows, trees, stride: 10 };
    const shards = chooseShards(size);
    const tasks = planGrowing(size, shards, shards + 3);
    const names = tasks.flatMap(([, task]) => task.trees.map((tree) => `${task.shard} ${tree}`));
    assert.deepEqual([names.length, new Set(names).size], [trees, trees]);
    assert.equal(new Set(tasks.map(([, { shard }]) => shard)).size, shards);
    assert.ok(tasks.every(([task, { shard }]) => task % (shards + 3) === shard));
  };
  fc.assert(fc.property(sizes, check), { seed: 1 });
});

test('rows that are alike but for the label fall on one side, in whichever split they are', async () => {
  const rows = (seed) =>
    makeRows(2000, seed, (random) => ({ x: `v${random.below(200)}`, y: random.below(2) }));
  const files = [write(rows(1)), write(rows(2))];
  const { model } = await call('train', { data: files[0], test: files[1], target: 'y', trees: 1 });
  const { recipe, labels } = await readModelFile(model.path);
  const setup = { recipe, labels, positions: [0], target: 1, seed: 1, heldShare: 0.2 };
  const sides = [new Set(), new Set()];
  for (const [index, input] of files.entries()) {
    const [part] = (await readLayout(input)).parts;
    const send = (side, { codes }) => codes.forEach((code, at) => at % 2 === 0 && sides[side].add(code));
    const dealing = { ...setup, keptWhole: [], shards: 1, heldPartitions: 1 };
    await dealStep.run(dealing, { index, part }, { input, lines: 2001, send, checkpoint() {} });
  }
  assert.equal(sides[0].intersection(sides[1]).size, 0);
  assert.ok(sides[1].size > 20 && sides[1].size < 60);
});
