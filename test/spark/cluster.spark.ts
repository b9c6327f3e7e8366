/** On a real standalone master with two workers. The tests share it, and the last ones take its workers away. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { readModelFile } from '../../app/model/model-file.ts';
import { SparkCluster } from '../../scripts/spark-cluster.ts';
import { makeRows, testEngine, toCsv } from '../support/engine.ts';
import { installSpark } from './install.ts';

const scratch = mkdtempSync(join(tmpdir(), 'riparian-cluster-'));
const cluster = await SparkCluster.start(installSpark(), scratch, 2);
after(() => {
  cluster.stop();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});
const { call, path, write } = testEngine();
const jobs = path('jobs');
mkdirSync(jobs);
Object.assign(process.env, cluster.environment, { TMPDIR: jobs });

const train = (request, options?) =>
  call('train', { spark: cluster.master, target: 'label', ...request }, options);

async function withVariable(name, value, work) {
  const before = process.env[name];
  process.env[name] = value;
  try {
    await work();
  } finally {
    if (before === undefined) delete process.env[name];
    else process.env[name] = before;
  }
}

/** Calls `act` once, when some trees are grown and others are not. */
function midForest(act) {
  let hasActed = false;
  return ({ phase, done, total }) => {
    if (hasActed || phase !== 'Growing trees' || done === 0 || done === total) return;
    hasActed = true;
    act();
  };
}

function makeRow(random, index) {
  const [street, size] = [random.below(300), random.below(100)];
  const zone = (street + Number(size > 70)) % 5;
  return {
    id: index + 1,
    street: `street ${street}`,
    size,
    shop: `shop ${Math.floor(1 / (random.fraction() + 1e-6) ** 2) % 40_000}`,
    label: `zone ${random.fraction() < 0.1 ? random.below(5) : zone}`,
  };
}

// More rows than the sample takes, in a file of two splits, a gzipped one, and one with its columns reversed.
const RARE_LABELS = 30;
const rows = makeRows(300_000, 1, makeRow);
for (let rare = 0; rare < RARE_LABELS; rare++) rows[1000 + 9000 * rare].label = `rare ${rare}`;
rows[5].label = '';
const folder = path('parts, [all] $(of them)');
mkdirSync(folder);
const reversed = (row) => Object.fromEntries(Object.entries(row).reverse());
const firstPart = Buffer.from(`${toCsv(rows.slice(0, 200_000))}1,2\n7,caf\xe9,1,shop 1,zone 1\n`, 'latin1');
writeFileSync(join(folder, 'part-0.csv'), firstPart);
writeFileSync(join(folder, 'part-1.csv.gz'), gzipSync(toCsv(rows.slice(200_000, 250_000))));
writeFileSync(join(folder, 'part-2.csv'), toCsv(rows.slice(250_000).map(reversed)).replaceAll('\n', '\r\n'));
writeFileSync(join(folder, '_SUCCESS'), '');
const wholeJob = { data: folder, trees: 42, shards: 3, maxDepth: 12 };
const small = write(rows.slice(0, 2000));
let undisturbed;

test('a folder of files becomes an ordinary model, as good as a local one', async () => {
  const phases = new Set();
  const report = await train(wholeJob, { onEvent: ({ phase }) => phases.add(phase) });
  undisturbed = await readModelFile(report.model.path);
  assert.deepEqual(await call('listDatasets', {}), []);
  for (const phase of ['Reading rows', 'Dealing rows into shards', 'Growing trees'])
    assert.ok(phases.has(phase));

  assert.equal(report.trainRows + report.test.rows, rows.length - 1);
  assert.ok(Math.abs(report.test.rows / rows.length - 0.2) < 0.01);
  assert.deepEqual([report.unlabelledRows, report.shards, report.classes], [1, 3, 5 + RARE_LABELS]);
  assert.deepEqual(report.features, ['street', 'size', 'shop']);
  assert.equal(undisturbed.classifier.arrays.length, 42);
  assert.equal(undisturbed.profile.rows, report.train.measuredRows);
  assert.notEqual(undisturbed.classifier.settings.power, 1);
  const warnings = report.warnings.join('\n');
  assert.match(warnings, /^2 rows could not be read/m);
  assert.match(warnings, /line 200002 of .*part-0.csv: It has 2 fields/);
  assert.match(warnings, /line 200003 of .*part-0.csv: It is not UTF-8/);

  const shops = Map.groupBy(rows, ({ shop }) => shop);
  const levels = new Set(undisturbed.recipe.columns[2].features[0].levels);
  const lost = [...shops].filter(([shop, { length }]) => length >= 6 && !levels.has(shop));
  assert.deepEqual(lost, []);

  const fresh = write(makeRows(20_000, 2, makeRow));
  const local = await call('train', { data: write(rows), target: 'label', trees: 42, maxDepth: 12 });
  const [ours, theirs] = await Promise.all(
    [report, local].map(({ model }) => call('evaluate', { model: model.path, data: fresh })),
  );
  assert.ok(ours.accuracy > theirs.accuracy - 0.01, `${ours.accuracy} against ${theirs.accuracy}`);
  assert.ok(ours.logLoss < theirs.logLoss + 0.05, `${ours.logLoss} against ${theirs.logLoss}`);
  assert.ok(Math.abs(ours.accuracy - report.test.accuracy) < 0.01);
});

test('a recipe, read options, a pattern, a test set and line breaks in quotes are all honoured', async () => {
  // Each note has lines that would pass for rows, if the file were cut inside it.
  const note = `"${'x;1,5;no\n'.repeat(300)}end"`;
  const lines = (count, seed) =>
    makeRows(count, seed, (random) => random.below(100)).map(
      (size) => `${note};${size},5;${size > 40 ? 'yes' : 'no'}\n`,
    );
  write(lines(2000, 1).join(''), 'notes-1.txt');
  write('b;1,5;no\nb;1,5;no\nc;1,5;rare\n', 'notes-2.txt');
  const test = write([...lines(99, 2), 'a;1,5;perhaps\n'].join(''));
  const read = { header: false, names: ['note', 'size', 'label'], delimiter: ';', decimalMark: ',' };
  const steps = [
    { step: 'drop-rare-rows', column: 'label', minRows: 2 },
    { step: 'drop-duplicates' },
    { step: 'map', columns: ['label'], values: [['yes', 'large']] },
  ];
  const recipe = { version: 1, steps };
  const report = await train({ data: path('notes-*.txt'), test, read, recipe, only: ['size'], trees: 5 });

  assert.equal(report.trainRows, new Set(lines(2000, 1)).size + 1);
  assert.deepEqual((await readModelFile(report.model.path)).labels, ['large', 'no']);
  assert.match(report.warnings.join('\n'), /line breaks inside quotes/);
  assert.deepEqual([report.test.rows, report.test.unseenLabelRows, report.test.accuracy], [100, 1, 0.99]);
  const here = await call('evaluate', { model: report.model.path, data: test, read });
  assert.ok(Math.abs(here.logLoss - report.test.logLoss) < 1e-9);
});

test('missing Node on the workers is named', () =>
  withVariable('RIPARIAN_SPARK_NODE', path('no-node'), () =>
    assert.rejects(train({ data: small }), {
      name: 'UserError',
      message: /^Node is missing on the Spark worker/,
    }),
  ));

test('a cancel ends the job on the cluster, and leaves nothing', async () => {
  const models = await call('listModels', {});
  const controller = new AbortController();
  const options = { signal: controller.signal, onEvent: midForest(() => controller.abort()) };
  await assert.rejects(train({ data: small, trees: 2000 }, options), { name: 'CancelledError' });

  const [, application] = [...cluster.log().matchAll(/Registered app Riparian with ID (\S+)/g)].at(-1);
  await cluster.logged(new RegExp(`Removing app ${application}`));
  const isOfJob = (line) => line.includes(application) || line.includes(jobs);
  const survivors = () =>
    execFileSync('ps', ['-Awwo', 'args'], { encoding: 'utf8' }).split('\n').filter(isOfJob);
  for (let tries = 0; tries < 100 && survivors().length > 0; tries++) await setTimeout(100);
  assert.deepEqual(survivors(), []);
  assert.deepEqual(readdirSync(jobs), []);
  assert.deepEqual(await call('listModels', {}), models);
});

test('a worker that is killed mid-job changes nothing in the model', async () => {
  const report = await train(wholeJob, { onEvent: midForest(() => cluster.kill(cluster.workers[0])) });
  assert.match(cluster.log(), /Removing worker/);
  const { classifier, recipe } = await readModelFile(report.model.path);
  assert.deepEqual(recipe, undisturbed.recipe);
  assert.deepEqual(classifier, undisturbed.classifier);
  assert.deepEqual(report.test.confusion, undisturbed.report.test.confusion);
});

test('a master without workers is given up on', async () => {
  cluster.workers.forEach((worker) => cluster.kill(worker));
  await withVariable('RIPARIAN_SPARK_WAIT', '2', () =>
    assert.rejects(train({ data: small }), {
      name: 'UserError',
      message: /^No worker of spark:.* within 2 s/,
    }),
  );
});
