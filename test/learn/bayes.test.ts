import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { range, sum } from '../../app/common/arrays.ts';
import { bayesLearner } from '../../app/learn/bayes/bayes-learner.ts';
import { fromClassifier } from '../../app/learn/bayes/bayes-model.ts';
import { makeRows, testContext } from '../support/engine.ts';
import { accuracyOf, category, number, scoreSet, trainingSet } from '../support/training-set.ts';

const context = testContext();
const OPTIONS = { seed: 1, classWeights: 'none' };
const fit = (set, options = {}) => bayesLearner.fit(context, set, { ...OPTIONS, ...options });

test("with every weight at 1, the probabilities are scikit-learn's", async () => {
  const cases = JSON.parse(
    readFileSync(new URL('../fixtures/scikit-learn-naive-bayes.json', import.meta.url)),
  );
  for (const { codes, smoothing, rows, fresh, probabilities } of cases) {
    const toSet = (some) => trainingSet(codes.map(category), probabilities[0].length, some);
    const { classifier } = await fit(toSet(rows), { smoothing });
    classifier.settings.weights.fill(1);
    const outcomes = scoreSet(bayesLearner, classifier, toSet(fresh.map((row) => [...row, 0])));
    probabilities.forEach((expected, row) =>
      expected.forEach((share, label) =>
        assert.ok(Math.abs(outcomes[row].probabilities[label] - share) < 1e-5),
      ),
    );
  }
});

test('the counts are those of the rows, however these are cut into batches', () => {
  const batch = fc.array(fc.tuple(fc.nat(9), fc.nat(4)), { minLength: 1, maxLength: 40 });
  const property = fc.property(fc.array(batch, { minLength: 1, maxLength: 5 }), (batches) => {
    const increment = bayesLearner.increment(OPTIONS, null);
    for (const rows of batches) increment.update(trainingSet([category(10)], 5, rows));
    const [{ starts, classes, counts }] = fromClassifier(increment.current().classifier).tables;
    const counted = range(10).flatMap((code) =>
      range(counts.length)
        .slice(starts[code], starts[code + 1])
        .flatMap((entry) => new Array(counts[entry]).fill(`${code},${classes[entry]}`)),
    );
    assert.deepEqual(counted.sort(), batches.flat().map(String).sort());
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('one batch of a stream gives the model that training gives', async () => {
  const rows = makeRows(500, 1, (random) => [random.below(9), random.below(300), random.below(3)]);
  const set = trainingSet([category(9), number(300)], 3, rows);
  const increment = bayesLearner.increment(OPTIONS, null);
  increment.update(set);
  assert.deepEqual(increment.current(), await fit(set));
});

test('six copies of a column make it no surer than one, in one go or batch by batch', async () => {
  const copiesSet = (count, seed) => {
    const rows = makeRows(count, seed, (random) => {
      const label = random.below(2);
      return [...new Array(6).fill(2 + (random.fraction() < 0.8 ? label : 1 - label)), label];
    });
    return trainingSet(new Array(6).fill(category(4)), 2, rows);
  };
  const increment = bayesLearner.increment(OPTIONS, null);
  for (const seed of range(50)) increment.update(copiesSet(100, seed));
  for (const { classifier } of [await fit(copiesSet(5000, 1)), increment.current()]) {
    const [{ predicted, probabilities }] = scoreSet(bayesLearner, classifier, copiesSet(1, 1));
    assert.ok(Math.abs(probabilities[predicted] - 0.8) < 0.04, String(probabilities));
  }
});

test('the features of a column share one vote until rows say otherwise', async () => {
  const shapes = [{ ...number(100), column: 0 }, { ...category(9), column: 0 }, category(9)];
  const { weights } = (await fit(trainingSet(shapes, 1, [[1, 2, 2, 0]]))).classifier.settings;
  assert.deepEqual([sum(weights.slice(0, -1)), weights.at(-1)], [1, 1]);
});

test('a column of near-unique values gains nothing by remembering its rows', async () => {
  const noisySet = (seed) => {
    const rows = makeRows(4000, seed, (random) => {
      const label = random.below(3);
      return [random.below(8000), random.fraction() < 0.7 ? label : random.below(3), label];
    });
    return trainingSet([category(8000), category(3)], 3, rows);
  };
  const { classifier, importance } = await fit(noisySet(1));
  assert.ok(importance[0] < importance[1] / 50, String(importance));
  assert.ok(accuracyOf(scoreSet(bayesLearner, classifier, noisySet(2))) > 0.78);
});

test('any smoothing gives probabilities', async () => {
  const set = trainingSet(
    [category(4)],
    2,
    makeRows(20, 1, (_, row) => [2 + (row % 2), row % 2]),
  );
  for (const smoothing of [Number.MIN_VALUE, Number.MAX_VALUE]) {
    const [{ probabilities }] = scoreSet(bayesLearner, (await fit(set, { smoothing })).classifier, set);
    assert.ok(Math.abs(sum(probabilities) - 1) < 1e-9);
  }
});
