import assert from 'node:assert/strict';
import { positionOfLargest, sharedCopy, sum } from '../../../app/common/arrays.ts';
import { makeRows } from '../../support/engine.ts';
import { category, number, trainingSet } from '../../support/training-set.ts';

export const optionsOf = ({ settings }) => ({ seed: 1, classWeights: 'none', ...settings });

/** Each class has three levels of a category to itself. The number is noise. */
export function levelSet(count, classes, seed) {
  const rows = makeRows(count, seed, (random) => {
    const level = random.below(3 * classes);
    return [2 + level, random.below(100), Math.floor(level / 3)];
  });
  return trainingSet([category(2 + 3 * classes), number(100)], classes, rows);
}

/** A classifier as a model file gives it back. */
export function reloaded({ learner, settings, arrays }) {
  return { learner, settings: JSON.parse(JSON.stringify(settings)), arrays: arrays.map(sharedCopy) };
}

export function assertProbabilities(outcomes) {
  for (const { predicted, probabilities } of outcomes) {
    assert.ok(probabilities.every((share) => share > 0));
    assert.ok(Math.abs(sum(probabilities) - 1) < 1e-6);
    assert.equal(probabilities[predicted], probabilities[positionOfLargest(probabilities)]);
  }
}
