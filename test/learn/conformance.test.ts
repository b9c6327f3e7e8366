import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { LEARNERS } from '../../app/learn/learners.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { LiveModel } from '../../app/stream/live-model.ts';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, write, predict } = testEngine();

function mixedRows(count, seed) {
  return makeRows(count, seed, (random) => {
    const street = random.below(150);
    const weight = random.fraction() < 0.2 ? '' : random.fraction().toFixed(3);
    const band = weight === '' ? 'unknown' : weight > 0.5 ? 'heavy' : 'light';
    return { street: `s${street}`, weight, noise: random.below(9), y: `${(street * 7) % 15} ${band}` };
  });
}
const data = write(mixedRows(6000, 1));
const fresh = write(mixedRows(1000, 2));

for (const learner of [...LEARNERS.keys()].filter((name) => name !== 'k-means')) {
  const train = (request) => call('train', { data, target: 'y', learner, trees: 20, ...request });

  describe(learner, () => {
    test('learns many classes from categories, numbers and missing values', async () => {
      const { classes, test: metrics, importance } = await train();
      assert.equal(classes, 45);
      assert.ok(metrics.accuracy > 0.95, String(metrics.accuracy));
      assert.equal(importance.at(-1).column, 'noise');
    });

    test('writes the same file from the same seed at any number of threads, and another from another', async () => {
      const file = async (request) => readFileSync((await train(request)).model.path);
      const one = await file({ threads: 1, seed: 5 });
      assert.ok(one.equals(await file({ threads: 3, seed: 5 })));
      assert.ok(!one.equals(await file({ threads: 3, seed: 6 })));
    });

    test('gives the same results in training, from the saved file, and row by row on a stream', async () => {
      const trained = await train({ test: fresh });
      const { path } = trained.model;
      const evaluated = await call('evaluate', { model: path, data: fresh });
      assert.deepEqual(evaluated, { ...trained.test, unlabelledRows: 0, rejectedRows: 0 });

      const live = new LiveModel('model', await readModelFile(path));
      const fromFile = await predict(path, fresh);
      mixedRows(1000, 2).forEach((row, index) => {
        const { predicted, confidence } = live.score([{ json: Buffer.from(JSON.stringify(row)) }]).outcomes[0]
          .scored;
        assert.equal(predicted, fromFile[index].prediction);
        assert.ok(Math.abs(confidence - fromFile[index].confidence) < 1e-8);
      });
    });

    test('scores unseen values and unseen labels', async () => {
      const { path } = (await train()).model;
      const strange = write('street,weight,noise,y\nnew,1e300,x,never\n,,,0 unknown\ns0,-5,99,0 light\n');
      const metrics = await call('evaluate', { model: path, data: strange });
      assert.deepEqual(
        [metrics.rows, metrics.unseenLabelRows, Number.isFinite(metrics.logLoss)],
        [3, 1, true],
      );
      for (const { prediction, confidence, ...shares } of await predict(path, strange, {
        probabilities: true,
      })) {
        assert.ok(Math.abs(Object.values(shares).reduce((sum, share) => sum + Number(share), 0) - 1) < 1e-6);
        assert.equal(shares[`p(${prediction})`], confidence);
      }
    });

    test('trains on one class, and on two rows', async () => {
      const oneClass = await train({
        data: write(makeRows(50, 1, (random) => ({ x: random.below(5), y: 'only' }))),
      });
      assert.equal(oneClass.train.accuracy, 1);
      assert.match(oneClass.warnings.join(), /nothing else/);
      const twoRows = await train({ data: write('x,y\n1,a\n2,b\n') });
      assert.deepEqual([twoRows.train.rows, twoRows.test], [2, null]);
    });

    test('finds more of a rare class with balanced class weights', async () => {
      const rows = makeRows(6000, 3, (random) => {
        const risk = random.below(2);
        return { risk, noise: random.below(300), y: random.fraction() < risk * 0.2 ? 'rare' : 'common' };
      });
      const request = { data: write(rows), maxDepth: 2 };
      const recall = async (classWeights) =>
        (await train({ ...request, classWeights })).test.classes[1].recall;
      assert.ok((await recall('none')) < 0.1);
      assert.ok((await recall('balanced')) > 0.8);
    });

    test('leaves no model when cancelled in any phase', async () => {
      const phases = new Set();
      await call(
        'train',
        { data, target: 'y', learner, trees: 3 },
        { onEvent: ({ phase }) => phase && phases.add(phase) },
      );
      const before = await call('listModels', {});
      assert.ok(phases.size >= 6);
      for (const phase of phases) {
        const controller = new AbortController();
        const options = {
          signal: controller.signal,
          onEvent: (event) => event.phase === phase && controller.abort(),
        };
        await assert.rejects(call('train', { data, target: 'y', learner, trees: 3 }, options), /Cancelled/);
      }
      assert.deepEqual(await call('listModels', {}), before);
    });
  });
}
