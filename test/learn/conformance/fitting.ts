/** The learner's own interface, on codes. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sum } from '../../../app/common/arrays.ts';
import { UserError } from '../../../app/common/errors.ts';
import { Random } from '../../../app/common/random.ts';
import { makeRows, testContext } from '../../support/engine.ts';
import { accuracyOf, category, number, scoreSet, trainingSet } from '../../support/training-set.ts';
import { assertProbabilities, levelSet, optionsOf, reloaded } from './sets.ts';

const context = testContext();

const WIDE = { classes: 500, codes: 65_536, rows: 12_000 };
/** A table of floats for the levels of both categories and every class would take twice as much. */
const MOST_WIDE_BYTES = 4 * WIDE.classes * WIDE.codes;

function wideSet(count, seed) {
  const rows = makeRows(count, seed, (random) => {
    const level = random.below(WIDE.classes);
    return [2 + level * 131, random.below(WIDE.codes), (level * 7) % WIDE.classes];
  });
  return trainingSet([category(WIDE.codes), category(WIDE.codes)], WIDE.classes, rows);
}

/** The places of all the values in some JSON, each as its holder and key. */
function placesIn(holder) {
  if (typeof holder !== 'object' || holder === null) return [];
  return Object.keys(holder).flatMap((key) => [[holder, key], ...placesIn(holder[key])]);
}

export function checkFitting(subject) {
  const { learner, clusters, refusesWide, wideAccuracy } = subject;
  const options = optionsOf(subject);
  const data = levelSet(400, 4, 1);
  const fit = (set, more = {}) => learner.fit({ ...context, ...more }, set, options);
  const isSound = (classifier) => learner.isSound(classifier, data.features, 4);

  test('learns the same at any number of threads, and from a matrix in several segments', async () => {
    const rows = makeRows(400, 1, (random, row) => [2 + (row % 4), random.below(50), row % 4]);
    const shapes = [category(6), number(50)];
    const whole = await fit(trainingSet(shapes, 4, rows), { threads: 1 });
    assert.deepEqual(await fit(trainingSet(shapes, 4, rows, 128), { threads: 3 }), whole);
    assert.equal(whole.importance.filter((share) => share >= 0 && share < Infinity).length, 2);
  });

  test('offers every setting that it uses', async () => {
    const { settings } = await fit(data);
    // A single tree reports its number of trees, which cannot be set.
    const used = Object.keys(settings).filter((name) => name !== 'trees' || settings.trees > 1);
    for (const name of used) assert.ok(name in learner.searchSpace, name);
  });

  if (subject.drawsRows) {
    test('learns something else from another seed', async () => {
      assert.notDeepEqual(await learner.fit(context, data, { ...options, seed: 2 }), await fit(data));
    });
  }

  test('scores alike once saved, and gives every class some probability, whatever the codes', async () => {
    const { classifier } = await fit(data);
    const edges = [0, 1, 2, 13].flatMap((level) => [0, 1, 99].map((code) => [level, code, 0]));
    const set = trainingSet(data.features, 4, edges);
    const outcomes = scoreSet(learner, classifier, set);
    assert.ok(isSound(reloaded(classifier)));
    assert.deepEqual(scoreSet(learner, reloaded(classifier), set), outcomes);
    assertProbabilities(outcomes);
  });

  test('fits features that never vary, and a single row', async () => {
    for (const count of [1, 30]) {
      const classes = clusters ? 4 : Math.min(count, 2);
      const rows = makeRows(count, 1, (_, row) => [2, 0, row % classes]);
      const set = trainingSet([category(3), number(2)], classes, rows);
      const { classifier } = await fit(set);
      assert.ok(learner.isSound(reloaded(classifier), set.features, classes));
      assertProbabilities(scoreSet(learner, classifier, set));
    }
  });

  test('reports progress, and stops when cancelled', async () => {
    const controller = new AbortController();
    const onProgress = () => controller.abort();
    await assert.rejects(fit(data, { signal: controller.signal, onProgress }), /Cancelled/);
  });

  test('refuses a classifier with parts missing', async () => {
    const whole = reloaded((await fit(data)).classifier);
    const damaged = [
      ...[null, {}, 'text', []].map((settings) => ({ ...whole, settings })),
      { ...whole, arrays: [] },
      { ...whole, arrays: whole.arrays.map((array) => array.subarray(0, -1)) },
      { ...whole, arrays: whole.arrays.map((array) => array.map(() => -1)) },
    ];
    damaged.forEach((classifier, index) => assert.equal(isSound(classifier), false, `damage ${index}`));
    assert.equal(learner.isSound(whole, data.features, 3), false);
    assert.equal(learner.isSound(whole, [], 4), false);
  });

  test('either refuses a classifier with a damaged value, or still gives probabilities', async () => {
    const { classifier } = await fit(data);
    const set = levelSet(30, 4, 2);
    const random = new Random(1);
    const pick = (items) => items[random.below(items.length)];
    for (let trial = 0; trial < 200; trial++) {
      const copy = reloaded(classifier);
      const inArray = trial % 2 === 0;
      const array = pick(copy.arrays.filter(({ length }) => length > 0));
      const [holder, key] = inArray ? [array, random.below(array.length)] : pick(placesIn(copy.settings));
      // The last two words are a float's infinity and the top of a double's.
      holder[key] = pick(
        inArray ? [-1, 0, 5, 70_000, 2 ** 31, 0x7f800000, 0x7ff00000] : [-1, 0, 0.5, 70_000, null, 'a'],
      );
      if (!isSound(copy)) continue;
      for (const { predicted, probabilities } of scoreSet(learner, copy, set)) {
        const place = `${inArray ? 'word' : 'setting'} ${key} = ${holder[key]}`;
        assert.ok(predicted in probabilities && Number.isFinite(sum(probabilities)), place);
      }
    }
  });

  test('learns hundreds of classes from large vocabularies in bounded memory, or says why not', async () => {
    const set = wideSet(WIDE.rows, 1);
    const before = process.memoryUsage.rss();
    let peak = before;
    const watch = setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 10);
    const outcome = await fit(set).catch((error) => error);
    clearInterval(watch);
    if (outcome instanceof UserError && refusesWide) return assert.match(outcome.message, refusesWide);
    if (outcome instanceof Error) throw outcome;

    const size = { rows: WIDE.rows, features: 2, classes: WIDE.classes, threads: context.threads };
    const estimate = learner.estimateMemory(size, options);
    assert.ok(peak - before < estimate + MOST_WIDE_BYTES, `${peak - before} bytes, ${estimate} estimated`);
    assert.ok(sum(outcome.classifier.arrays.map(({ byteLength }) => byteLength)) < MOST_WIDE_BYTES);
    const outcomes = scoreSet(learner, outcome.classifier, wideSet(300, 2), clusters ? 4 : WIDE.classes);
    assertProbabilities(outcomes);
    if (!clusters) assert.ok(accuracyOf(outcomes) > wideAccuracy, String(accuracyOf(outcomes)));
  });
}
