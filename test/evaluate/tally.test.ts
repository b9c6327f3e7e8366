import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { Random } from '../../app/common/random.ts';
import { MAX_UNSEEN_LABELS, OTHER_UNSEEN_LABELS } from '../../app/evaluate/confusion.ts';
import { Tally } from '../../app/evaluate/tally.ts';

const cases = JSON.parse(readFileSync(new URL('../fixtures/scikit-learn-metrics.json', import.meta.url)));

function assertClose(actual, expected, tolerance, name) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${name}: ${actual} is not ${expected}`);
}

function tallyOf(labels, rows) {
  const tally = new Tally(labels);
  for (const { actual, predicted, probabilities } of rows) {
    if (!labels.includes(actual)) tally.addUnseen(actual, predicted);
    else tally.add(labels.indexOf(actual), predicted, Float64Array.from(probabilities));
  }
  return tally;
}

function assertMergesAsOnePass(labels, parts) {
  const merged = new Tally(labels);
  for (const part of parts) merged.merge(structuredClone(tallyOf(labels, part).state()));
  const { logLoss, ...rest } = merged.finish(0);
  const { logLoss: expectedLoss, ...expected } = tallyOf(labels, parts.flat()).finish(0);
  assert.deepEqual(rest, expected);
  assertClose(logLoss, expectedLoss, 1e-9, 'logLoss');
}

function scoredRows(count, toScore) {
  const random = new Random(3);
  return Array.from({ length: count }, () => {
    const chance = random.fraction();
    const score = toScore(chance);
    return {
      actual: random.fraction() < chance ? 'yes' : 'no',
      predicted: 0,
      probabilities: [1 - score, score],
    };
  });
}

function exactAuc(rows) {
  const groups = [...Map.groupBy(rows, (row) => row.probabilities[1])].sort(([a], [b]) => a - b);
  let negatives = 0;
  let wins = 0;
  for (const [, group] of groups) {
    const tied = group.filter((row) => row.actual === 'no').length;
    wins += (group.length - tied) * (negatives + tied / 2);
    negatives += tied;
  }
  return wins / (negatives * (rows.length - negatives));
}

for (const expected of cases) {
  test(`metrics agree with scikit-learn on ${expected.name}`, () => {
    const rows = expected.actual.map((actual, row) => ({
      actual,
      predicted: expected.labels.indexOf(expected.predicted[row]),
      probabilities: expected.probabilities[row],
    }));
    const metrics = tallyOf(expected.labels, rows).finish(0);

    for (const [name, value] of Object.entries(expected.figures))
      assertClose(metrics[name], value, 1e-9, name);
    assert.equal('auc' in metrics, 'auc' in expected.figures);
    assert.deepEqual(metrics.classes.map(({ label }) => label).sort(), expected.present);

    const places = metrics.classes.map(({ label }) => expected.present.indexOf(label));
    for (const [name, values] of Object.entries(expected.byClass)) {
      metrics.classes.forEach((report, index) =>
        assertClose(report[name], values[places[index]], 1e-9, name),
      );
    }
    const matrix = places.map(() => places.map(() => 0));
    for (const cell of metrics.confusion) matrix[places[cell.actual]][places[cell.predicted]] = cell.count;
    assert.deepEqual(matrix, expected.matrix);

    const { bins } = metrics.calibration;
    for (const [name, values] of Object.entries(expected.calibration)) {
      assert.equal(bins.length, values.length);
      bins.forEach((bin, index) => assertClose(bin[name], values[index], 1e-7, name));
    }
  });
}

test('merging the parts of any split equals one pass', () => {
  for (const labels of [['a', 'b'], [...'abcd']]) {
    const row = fc.record({
      actual: fc.constantFrom(...labels, 'x', 'y', 'z'),
      predicted: fc.nat(labels.length - 1),
      probabilities: fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { minLength: 4, maxLength: 4 }),
    });
    const property = fc.property(fc.array(fc.array(row)), (parts) => assertMergesAsOnePass(labels, parts));
    fc.assert(property, { seed: 1 });
  }
});

for (const [name, toScore] of [
  ['spread evenly', (chance) => chance],
  ['in a narrow band', (chance) => 0.94 + chance / 1000],
  ['close to 0', (chance) => 10 ** (-200 * (1 - chance))],
  ['close to 1', (chance) => 1 - 10 ** (-6 - 8 * chance)],
]) {
  test(`the AUC of many scores ${name} is within 1e-5, small to send, and mergeable`, () => {
    const rows = scoredRows(80_000, toScore);
    const tally = tallyOf(['no', 'yes'], rows);
    assertClose(tally.finish(0).auc, exactAuc(rows), 1e-5, 'auc');
    const { negatives, positives } = tally.state().ranking;
    assert.ok(negatives.keys.length + positives.keys.length <= 32_768);
    assertMergesAsOnePass(['no', 'yes'], [rows.slice(0, 10), rows.slice(10, 70_000), rows.slice(70_000)]);
  });
}

test('there is no AUC when the rows hold one class', () => {
  const rows = [{ actual: 'a', predicted: 0, probabilities: [0.7, 0.3] }];
  assert.equal('auc' in tallyOf(['a', 'b'], rows).finish(0), false);
});

test('no rows give zeros rather than NaN', () => {
  const { classes, confusion, calibration, ...figures } = new Tally(['a', 'b']).finish(0);
  assert.deepEqual(
    [classes, confusion, calibration.bins, new Set(Object.values(figures))],
    [[], [], [], new Set([0])],
  );
});

test('unseen labels past the limit share one name, and every row is still counted', () => {
  const tally = new Tally(['a']);
  for (let row = 0; row < MAX_UNSEEN_LABELS + 50; row++) tally.addUnseen(`new ${row}`, 0);
  const metrics = tally.finish(0);
  assert.equal(metrics.unseenLabelRows, MAX_UNSEEN_LABELS + 50);
  assert.equal(metrics.classes.length, MAX_UNSEEN_LABELS + 2);
  assert.deepEqual([metrics.classes[0].label, metrics.classes[0].support], [OTHER_UNSEEN_LABELS, 50]);
});

test('with 10,000 classes only the cells that occur are kept, largest class first', () => {
  const tally = new Tally(Array.from({ length: 10_000 }, (_, position) => `c${position}`));
  const probabilities = new Float64Array(10_000).fill(1e-4);
  tally.add(9999, 9999, probabilities);
  tally.add(9999, 3, probabilities);
  assert.equal(tally.state().confusion.cells.keys.length, 2);
  assert.deepEqual(
    tally.finish(0).classes.map(({ label }) => label),
    ['c9999', 'c3'],
  );
});
