import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { range } from '../../app/common/arrays.ts';
import { layOut } from '../../app/learn/linear/lay-out.ts';
import {
  logisticLearner,
  passiveAggressiveLearner,
  sgdLearner,
} from '../../app/learn/linear/linear-learners.ts';
import { readLinearModel, tableStarts } from '../../app/learn/linear/linear-model.ts';
import { TRIED_PENALTIES, WEIGHT_BUDGET } from '../../app/learn/linear/tuning.ts';
import { FIRST_LEVEL_CODE, OTHER_CODE } from '../../app/recipe/recipe.ts';
import { makeRows, testContext } from '../support/engine.ts';
import { accuracyOf, category, number, scoreSet, trainingSet } from '../support/training-set.ts';

const context = testContext();
const OPTIONS = { seed: 1, classWeights: 'none' };
const oracle = JSON.parse(
  readFileSync(new URL('../fixtures/scikit-learn-logistic.json', import.meta.url), 'utf8'),
);

/** By level, then by class, for each category in turn. */
function levelWeights(classifier, features) {
  const { terms, slots, weights, classes } = readLinearModel(classifier);
  return tableStarts(terms).flatMap((start, term) => {
    if (features[terms[term].feature].type === 'number') return [];
    const own = [...slots.subarray(start + FIRST_LEVEL_CODE, start + terms[term].codes)];
    return own.flatMap((slot) => [...weights.subarray(slot * classes, (slot + 1) * classes)]);
  });
}

const largestGap = (left, right) => Math.max(...right.map((value, index) => Math.abs(value - left[index])));

for (const expected of oracle.cases) {
  test(`logistic agrees with scikit-learn at ${JSON.stringify(expected.options)}`, async (t) => {
    const data = trainingSet([category(8), category(10), number(6)], 3, oracle.rows);
    const { classifier } = await logisticLearner.fit(context, data, { ...OPTIONS, ...expected.options });
    const probabilities = scoreSet(logisticLearner, classifier, data).flatMap((row) => [
      ...row.probabilities,
    ]);
    const [ours, theirs] = [levelWeights(classifier, data.features), expected.levelWeights.flat()];
    const gaps = [largestGap(probabilities, expected.probabilities.flat()), largestGap(ours, theirs)];
    t.diagnostic(`gaps ${gaps.map((gap) => gap.toFixed(4)).join(' and ')}`);
    // Weights are looser: the intercept can stand in for a shift of all of a column's levels.
    assert.ok(gaps[0] < 0.003 && gaps[1] < 0.1, String(gaps));

    const zeros = (weights) => weights.filter((weight) => weight === 0).length;
    t.diagnostic(`zeros ${zeros(ours)} and ${zeros(theirs)}`);
    assert.ok(Math.abs(zeros(ours) - zeros(theirs)) <= 2);
  });
}

test('logistic chooses a light penalty for clean labels, and a heavy one for noise', async () => {
  async function penaltyFor(labelOf) {
    const rows = makeRows(2000, 1, (random, row) => [2 + (row % 200), labelOf(row, random)]);
    return (await logisticLearner.fit(context, trainingSet([category(202)], 2, rows), OPTIONS)).settings
      .penalty;
  }
  assert.equal(await penaltyFor((row) => row % 2), TRIED_PENALTIES[0]);
  assert.equal(await penaltyFor((_, random) => random.below(2)), TRIED_PENALTIES.at(-1));
});

test('with 590 classes the weights keep to the budget, and the rarest levels are pooled', () => {
  const features = range(12).map(() => category(65_536));
  const counts = features.map(() => Int32Array.from(range(65_536), (code) => Math.ceil(5000 / (1 + code))));
  const { terms, slots, slotCount } = layOut(features, counts, 590);
  assert.equal(slotCount, Math.floor(WEIGHT_BUDGET / 590));
  for (const start of tableStarts(terms)) {
    assert.equal(new Set(slots.subarray(start, start + 1000)).size, 1000);
    assert.equal(slots[start + 60_000], slots[start + OTHER_CODE]);
  }
});

test('a model too large to hold is refused', () => {
  const features = range(400).map(() => number(100));
  assert.throws(() => layOut(features, [], 10_000), /would pass 1 GB/);
});

test('the most extreme settings give a sound model, and any beyond are refused', async () => {
  const data = trainingSet([category(8), category(10), number(6)], 3, oracle.rows);
  for (const learner of [logisticLearner, sgdLearner, passiveAggressiveLearner]) {
    const fit = (step, penalty) =>
      learner.fit(context, data, {
        ...OPTIONS,
        learningRate: step,
        aggressiveness: step,
        penalty,
        l1Ratio: 0.5,
        epochs: 5,
      });
    for (const step of [1e-9, 1e9]) {
      for (const penalty of [0, 1e9])
        assert.ok(learner.isSound((await fit(step, penalty)).classifier, data.features, 3));
    }
    await assert.rejects(fit(1e300, 1), /from 1e-9 to 1000000000/);
  }
});

test('any cuts give finite values that never fall', () => {
  const cutLists = fc.uniqueArray(fc.double({ noNaN: true, noDefaultInfinity: true }), {
    comparator: 'IsStrictlyEqual',
  });
  const property = fc.property(cutLists, (cuts) => {
    const shape = { ...number(cuts.length + 2), cuts: cuts.sort((left, right) => left - right) };
    const slope = layOut([shape], [], 2).values.subarray(1, shape.codes);
    return slope.every(
      (value, index) => Number.isFinite(value) && (index === 0 || value >= slope[index - 1]),
    );
  });
  fc.assert(property, { seed: 1 });
});

test('sgd with an L1 penalty gives zeros, and resumes exactly with its saved settings', () => {
  const shapes = [category(4), category(52)];
  const batch = (seed) =>
    trainingSet(
      shapes,
      2,
      makeRows(500, seed, (random, row) => [2 + (row % 2), 2 + random.below(50), row % 2]),
    );
  const whole = sgdLearner.increment({ ...OPTIONS, penalty: 3, l1Ratio: 1 }, null);
  whole.update(batch(1));
  const resumed = sgdLearner.increment(OPTIONS, whole.current().classifier);
  for (const increment of [whole, resumed]) increment.update(batch(2));
  assert.deepEqual(resumed.current(), whole.current());
  const weights = levelWeights(whole.current().classifier, shapes);
  assert.ok(weights.slice(0, 4).every((weight) => weight !== 0));
  assert.ok(weights.slice(4).every((weight) => weight === 0));
});

for (const [name, learner] of Object.entries({
  sgd: sgdLearner,
  'passive-aggressive': passiveAggressiveLearner,
})) {
  /** Scores each batch but the first before it learns from it. */
  function follow(shapes, classes, rows, batchRows) {
    const increment = learner.increment(OPTIONS, null);
    return range(rows.length / batchRows).flatMap((index) => {
      const batch = trainingSet(shapes, classes, rows.slice(index * batchRows, (index + 1) * batchRows));
      const outcomes = index === 0 ? [] : scoreSet(learner, increment.current().classifier, batch);
      increment.update(batch);
      return outcomes;
    });
  }

  test(`${name} follows a rule that keeps turning round`, () => {
    const rows = makeRows(8000, 1, (random, row) => {
      const level = random.below(2);
      return [2 + level, (level + Math.floor(row / 1000)) % 2];
    });
    const accuracy = accuracyOf(follow([category(4)], 2, rows, 10));
    assert.ok(accuracy > 0.9, String(accuracy));
  });

  test(`${name} gives about the true probabilities of noisy labels`, () => {
    const rows = makeRows(20_000, 1, (random) => {
      const level = random.below(2);
      return [2 + level, random.fraction() < 0.7 ? level : 2 + random.below(3)];
    });
    const outcomes = follow([category(4)], 5, rows, 1000);
    const logLoss =
      -outcomes.reduce((total, row) => total + Math.log(row.probabilities[row.actual]), 0) / outcomes.length;
    const entropy = -0.7 * Math.log(0.7) - 0.3 * Math.log(0.1);
    assert.ok(logLoss < entropy + 0.05, `${logLoss} against ${entropy}`);
  });

  test(`${name} keeps its commonest levels when late classes shrink the budget`, () => {
    const shapes = [category(6002)];
    const rows = range(12_000).map((row) => (row < 6000 ? [2 + row, 0] : [6000 + (row % 2), row % 2]));
    const increment = learner.increment(OPTIONS, null);
    increment.update(trainingSet(shapes, 2, rows));
    increment.update(trainingSet(shapes, 3000, [[2, 2999]]));
    const { classifier } = increment.current();
    assert.ok(readLinearModel(classifier).weights.length <= WEIGHT_BUDGET);
    assert.equal(accuracyOf(scoreSet(learner, classifier, trainingSet(shapes, 3000, rows.slice(-2)))), 1);
  });
}

const BALANCED = { ...OPTIONS, classWeights: 'balanced' };

for (const [name, learner] of Object.entries({ logistic: logisticLearner, sgd: sgdLearner })) {
  test(`balanced ${name} still learns the large classes beside classes of one row`, async () => {
    const shapes = [category(1002), ...range(30).map(() => category(5))];
    const makeSet = (count, seed, strays) => {
      const rows = makeRows(count, seed, (random, row) => {
        const level = random.below(1000);
        const noise = range(30).map(() => 2 + random.below(3));
        return [2 + level, ...noise, row < strays ? 10 + row : level % 10];
      });
      return trainingSet(shapes, 30, rows);
    };
    const { classifier } = await learner.fit(context, makeSet(20_000, 1, 20), {
      ...BALANCED,
      epochs: 1,
      penalty: 0.1,
    });
    const accuracy = accuracyOf(scoreSet(learner, classifier, makeSet(2000, 2, 0)));
    assert.ok(accuracy > 0.97, String(accuracy));
  });
}

test('balanced logistic reaches the weighted optimum, however often it visits a rare row', async () => {
  const rows = makeRows(2000, 1, (_, row) => [
    2 + Number(row % 200 === 0 || row % 10 === 1),
    Number(row % 100 === 0),
  ]);
  const data = trainingSet([category(4)], 2, rows);
  const penalty = 100;
  const { classifier } = await logisticLearner.fit(context, data, { ...BALANCED, penalty });
  // There, the weighted errors of a level's rows pull on its weight just as hard as the penalty does.
  const pulls = [0, 0];
  scoreSet(logisticLearner, classifier, data).forEach(({ actual, probabilities }, row) => {
    pulls[rows[row][0] - 2] += ((actual - probabilities[1]) * rows.length) / (2 * data.classCounts[actual]);
  });
  const [, first, , second] = levelWeights(classifier, data.features);
  assert.ok(largestGap(pulls, [penalty * first, penalty * second]) < 3, String([pulls, first, second]));
});
