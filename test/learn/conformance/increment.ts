/** Learning batch by batch. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { makeRows } from '../../support/engine.ts';
import { accuracyOf, category, scoreSet, trainingSet } from '../../support/training-set.ts';
import { assertProbabilities, levelSet, optionsOf, reloaded } from './sets.ts';

/** A stream that starts with one row of one class, and gains classes and levels as it goes. */
const batches = [
  [1, 1],
  [200, 1],
  [500, 2],
  [0, 2],
  [1000, 4],
  [2000, 7],
  [2000, 7],
].map(([rows, classes], seed) => levelSet(rows, classes, seed));

export function checkIncrement(subject) {
  const { learner, clusters } = subject;
  const classesOf = (batch) => (clusters ? subject.settings.k : batch.classCounts.length);

  function learn(some, options, from = null) {
    const increment = learner.increment({ ...optionsOf(subject), ...options }, from);
    for (const batch of some) increment.update(batch);
    return increment;
  }

  test('learns classes and levels that first appear late, and can be saved after any batch', () => {
    const increment = learn([]);
    for (const batch of batches) {
      increment.update(batch);
      assert.ok(learner.isSound(reloaded(increment.current().classifier), batch.features, classesOf(batch)));
    }
    const fresh = levelSet(500, 7, 99);
    const outcomes = scoreSet(learner, increment.current().classifier, fresh, classesOf(fresh));
    assertProbabilities(outcomes);
    if (!clusters) assert.ok(accuracyOf(outcomes) > 0.95, String(accuracyOf(outcomes)));
  });

  test('resumes from a saved classifier as if it had never stopped', () => {
    for (const classWeights of ['none', 'balanced']) {
      const unbroken = reloaded(learn(batches, { classWeights }).current().classifier);
      for (const stop of [1, 3, 6]) {
        const saved = reloaded(learn(batches.slice(0, stop), { classWeights }).current().classifier);
        const resumed = learn(batches.slice(stop), { classWeights }, saved);
        assert.deepEqual(reloaded(resumed.current().classifier), unbroken);
      }
    }
  });

  test('changes neither a classifier that it gave out, nor the one that it resumed from', () => {
    const increment = learn(batches.slice(0, 6));
    const { classifier } = increment.current();
    const copy = reloaded(classifier);
    increment.update(batches[6]);
    learn(batches.slice(6), {}, classifier);
    assert.deepEqual(reloaded(classifier), copy);
  });

  test('gives out no shared memory, whose copies would pile up batch after batch', () => {
    const { arrays } = learn(batches).current().classifier;
    assert.ok(!arrays.some(({ buffer }) => buffer instanceof SharedArrayBuffer));
  });

  if (clusters) return;
  test('finds more of a rare class with balanced class weights, batch by batch', () => {
    const [fresh, ...stream] = [1, 2, 3, 4, 5].map((seed) => {
      const rows = makeRows(1000, seed, (random) => {
        const risk = random.below(2);
        return [2 + risk, Number(random.fraction() < risk * 0.25)];
      });
      return trainingSet([category(4)], 2, rows);
    });
    const [plain, balanced] = ['none', 'balanced'].map((classWeights) => {
      const outcomes = scoreSet(learner, learn(stream, { classWeights }).current().classifier, fresh);
      return accuracyOf(outcomes.filter(({ actual }) => actual === 1));
    });
    assert.deepEqual([plain, balanced], [0, 1]);
  });
}
