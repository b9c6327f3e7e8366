import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { ColumnEncoder } from '../../app/recipe/column-encoder.ts';
import { chooseCuts } from '../../app/recipe/cuts.ts';
import { createMatrix, gatherRows, rowsFrom } from '../../app/recipe/feature-matrix.ts';
import { cellCleaner } from '../../app/recipe/prepare/preparer.ts';

function encode(format, feature, cell) {
  const codes = new Uint16Array(1);
  const clean = cellCleaner({ format, dateOrder: 'month-first', decimalMark: '.', missingWords: ['NA'] });
  new ColumnEncoder({ name: 'x', format, features: [feature] }).encode(clean(cell), codes, 0);
  return codes[0];
}

test("a number's code is its rank among the training values", () => {
  const values = fc.uniqueArray(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
    { minLength: 1, maxLength: 40 },
  );
  const property = fc.property(values, (numbers) => {
    const cuts = chooseCuts(numbers, Array(numbers.length).fill(2));
    for (const number of numbers) {
      const code = encode('number', { type: 'number', part: 'value', cuts }, String(number));
      assert.equal(code, 1 + numbers.filter((other) => other < number).length);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('levels are found despite spaces and number spelling, unless training told them apart', () => {
  const feature = { type: 'category', levels: ['7', '01', '1', 'constructor'] };
  const cells = [' 7 ', '7.0', '0007', '01', '1', '1.0', 'constructor', 'toString', '', 'NA'];
  assert.deepEqual(
    cells.map((cell) => encode('category', feature, cell)),
    [2, 2, 2, 3, 4, 1, 5, 1, 0, 0],
  );
});

test('rows come back whole from a matrix of many segments', () => {
  const matrix = createMatrix(50, 6, 50);
  assert.equal(matrix.segments.length, 7);
  for (let row = 0; row < 50; row++) rowsFrom(matrix, row, 1).set([row, 1, 2, 3, 4, 65_535 - row]);
  const copy = new Uint16Array(18);
  gatherRows(matrix, Int32Array.of(49, 0, 8), copy);
  assert.deepEqual(
    [...copy],
    [49, 0, 8].flatMap((row) => [row, 1, 2, 3, 4, 65_535 - row]),
  );
});
