/** The oracle is each measure's textbook formula, on dense tables and with nothing shared with the product. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { associate } from '../../app/explore/measures.ts';
import { toVariable } from '../../app/explore/variable.ts';

const quantity = (values) => toVariable(Float64Array.from(values), true);
const category = (values) => toVariable(Float64Array.from(values), false);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const mean = (values) => total(values) / values.length;
const squares = (values) => total(values.map((value) => (value - mean(values)) ** 2));
const distinct = (values) => [...new Set(values)];
const countOf = (values, test) => values.filter(test).length;
const near = (actual, expected, within = 1e-6) =>
  assert.ok(Math.abs(actual - expected) < within, `${actual} is not ${expected}`);

const pearson = (xs, ys) =>
  total(xs.map((x, row) => (x - mean(xs)) * (ys[row] - mean(ys)))) / Math.sqrt(squares(xs) * squares(ys));
const ranks = (xs) => xs.map((x) => countOf(xs, (v) => v < x) + (countOf(xs, (v) => v === x) + 1) / 2);

function epsilon(xs, ys) {
  const groups = distinct(xs).map((x) => ys.filter((_, row) => xs[row] === x));
  const within = total(groups.map(squares)) / (ys.length - groups.length);
  return Math.sqrt(Math.max(0, 1 - within / (squares(ys) / (ys.length - 1))));
}

function cramer(xs, ys) {
  const [n, r, k] = [xs.length, distinct(xs).length, distinct(ys).length];
  const terms = distinct(xs).flatMap((x) =>
    distinct(ys).map((y) => {
      const expected = (countOf(xs, (v) => v === x) * countOf(ys, (v) => v === y)) / n;
      return (countOf(xs, (v, row) => v === x && ys[row] === y) - expected) ** 2 / expected;
    }),
  );
  const phi = Math.max(0, total(terms) / n - ((r - 1) * (k - 1)) / (n - 1));
  return Math.sqrt(phi / (Math.min(r - (r - 1) ** 2 / (n - 1), k - (k - 1) ** 2 / (n - 1)) - 1));
}

test('every measure equals its formula, with ties and gaps, in either order', () => {
  const cell = fc.integer({ min: -2, max: 6 }).map((value) => (value === 6 ? NaN : value ** 3));
  const row = fc.tuple(cell, cell, fc.boolean()).map(([x, y, same]) => [x, same ? -x + 1 : y]);
  const property = fc.property(fc.array(row, { minLength: 20, maxLength: 60 }), (rows) => {
    const columns = (some) => [0, 1].map((side) => some.map((pair) => pair[side]));
    const [left, right] = columns(rows);
    const [xs, ys] = columns(rows.filter((pair) => !pair.some(Number.isNaN)));
    fc.pre(xs.length >= 10 && distinct(xs).length > 1 && distinct(ys).length > 1);
    const both = associate(quantity(left), quantity(right));
    assert.equal(both.rows, xs.length);
    near(both.value, pearson(xs, ys));
    near(both.ranked, pearson(ranks(xs), ranks(ys)));
    near(associate(category(left), quantity(right)).value, epsilon(xs, ys));
    near(associate(category(left), quantity(right)).ranked, epsilon(xs, ranks(ys)));
    near(associate(quantity(right), category(left)).value, epsilon(xs, ys));
    near(associate(category(left), category(right)).value, cramer(xs, ys));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("the first of Anscombe's sets has its known correlation, even far from zero", () => {
  const xs = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5];
  const ys = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];
  for (const shift of [0, 1.7e12])
    near(associate(quantity(xs.map((x) => x + shift)), quantity(ys)).value, 0.816, 1e-3);
});

test('there is no measure where nothing can be told', () => {
  const counting = Array.from({ length: 20 }, (_, row) => row);
  const others = [
    quantity(counting.map(() => 0.1)),
    quantity(counting.map((row) => (row < 9 ? row : NaN))),
    quantity(counting.map((row) => row * 1e300)),
    category(counting),
  ];
  for (const other of others) assert.equal(associate(quantity(counting), other), null);
});
