/** From a file to a saved model and its predictions, through the engine. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { sum } from '../../../app/common/arrays.ts';
import { readModelFile } from '../../../app/model/model-file.ts';
import { LiveModel } from '../../../app/stream/live-model.ts';
import { makeRows, testEngine } from '../../support/engine.ts';

const { call, write, predict } = testEngine();

const strange = write('street,weight,noise,y\nnew,1e300,x,never\n,,,0 unknown\ns0,-5,99,0 light\n');

function mixedRows(count, streets, seed) {
  return makeRows(count, seed, (random) => {
    const street = random.below(streets);
    const weight = random.fraction() < 0.2 ? '' : random.fraction().toFixed(3);
    const band = weight === '' ? 'unknown' : weight > 0.5 ? 'heavy' : 'light';
    return { street: `s${street}`, weight, noise: random.below(9), y: `${(street * 7) % 15} ${band}` };
  });
}

function riskRows(count, seed) {
  return makeRows(count, seed, (random) => {
    const risk = random.below(2);
    return { risk, noise: `n${random.below(5)}`, y: random.fraction() < risk * 0.25 ? 'rare' : 'common' };
  });
}

export function checkTraining({ name, settings, rows, streets, accuracy, clusters }) {
  const freshRows = mixedRows(500, streets, 2);
  const [data, fresh] = [mixedRows(rows, streets, 1), freshRows].map((table) => write(table));
  const train = (request, options?) =>
    call('train', { data, target: 'y', learner: name, ...settings, ...request }, options);
  const tested = clusters ? {} : { test: fresh };
  let first;
  const trained = () => (first ??= train({ ...tested, threads: 1 }));

  test('writes the same file at any number of threads', async () => {
    const [one, three] = [await trained(), await train({ ...tested, threads: 3 })];
    assert.ok(readFileSync(one.model.path).equals(readFileSync(three.model.path)));
  });

  test('predicts the same for a file, and row by row on a stream', async () => {
    const { model } = await trained();
    const live = new LiveModel('model', await readModelFile(model.path));
    const fromFile = await predict(model.path, fresh);
    freshRows.forEach((row, index) => {
      const [{ scored }] = live.score([{ json: Buffer.from(JSON.stringify(row)) }]).outcomes;
      assert.equal(scored.predicted, fromFile[index].prediction);
      assert.ok(Math.abs(scored.confidence - fromFile[index].confidence) < 1e-8);
    });
  });

  test('scores unseen values', async () => {
    const { path } = (await trained()).model;
    for (const { prediction, confidence, ...shares } of await predict(path, strange, {
      probabilities: true,
    })) {
      assert.ok(Math.abs(sum(Object.values(shares).map(Number)) - 1) < 1e-6);
      assert.equal(shares[`p(${prediction})`], confidence);
    }
  });

  test('leaves no model when cancelled in any phase', async () => {
    const request = { data: write(riskRows(300, 5)) };
    // The first run also imports the file, and later ones have no such phase.
    await train(request);
    const phases = new Set();
    await train(request, { onEvent: ({ phase }) => phase && phases.add(phase) });
    const before = await call('listModels', {});
    assert.ok(phases.size >= (clusters ? 4 : 6));
    for (const phase of phases) {
      const controller = new AbortController();
      const onEvent = (event) => event.phase === phase && controller.abort();
      await assert.rejects(train(request, { signal: controller.signal, onEvent }), /Cancelled/);
    }
    assert.deepEqual(await call('listModels', {}), before);
  });

  if (clusters) return;

  test('learns many classes from categories, numbers and missing values', async () => {
    const { classes, test: metrics, importance } = await trained();
    assert.equal(classes, 45);
    assert.ok(metrics.accuracy > accuracy, String(metrics.accuracy));
    assert.ok(metrics.logLoss < Math.log(classes) / 3, String(metrics.logLoss));
    assert.equal(importance.at(-1).column, 'noise');
  });

  test('gives the same metrics in training and from the saved file, and counts unseen labels', async () => {
    const { model, test: metrics } = await trained();
    const evaluate = (table) => call('evaluate', { model: model.path, data: table });
    assert.deepEqual(await evaluate(fresh), { ...metrics, unlabelledRows: 0, rejectedRows: 0 });
    const { rows: count, unseenLabelRows, logLoss } = await evaluate(strange);
    assert.deepEqual([count, unseenLabelRows, Number.isFinite(logLoss)], [3, 1, true]);
  });

  test('trains on one class, and on two rows, and opens those models', async () => {
    const oneClass = write(makeRows(50, 1, (random) => ({ x: random.below(5), y: 'only' })));
    const constant = await train({ data: oneClass });
    assert.match(constant.warnings.join(), /nothing else/);
    assert.equal((await call('evaluate', { model: constant.model.path, data: oneClass })).accuracy, 1);
    const twoRows = write('x,y\n1,a\n2,b\n');
    const tiny = await train({ data: twoRows });
    assert.deepEqual([tiny.train.rows, tiny.test], [2, null]);
    assert.ok(Number.isFinite((await call('evaluate', { model: tiny.model.path, data: twoRows })).logLoss));
  });

  test('finds more of a rare class with balanced class weights', async () => {
    const files = { data: write(riskRows(rows, 3)), test: write(riskRows(1000, 4)) };
    const recall = async (classWeights) =>
      (await train({ ...files, classWeights })).test.classes.find(({ label }) => label === 'rare').recall;
    const [plain, balanced] = [await recall('none'), await recall('balanced')];
    assert.ok(plain < 0.25 && balanced > 0.75, `${plain} and ${balanced}`);
  });
}
