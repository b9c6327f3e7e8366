import assert from 'node:assert/strict';
import { test } from 'node:test';
import { csvCell } from '../../app/model/csv-cell.ts';
import { LevelIndex, NOT_FOUND } from '../../app/recipe/level-index.ts';
import { ABSENT, findColumn } from '../../app/recipe/find-column.ts';

const find = (levels, value) => levels[new LevelIndex(levels).find(value)];

test('a value finds its level in any spelling that training did not tell apart', () => {
  const levels = ['7', '0', '100000', 'TRUE', 'No', 'Zoë', '="0042"', '1234567890123456789'];
  for (const [level, ...values] of [
    ['7', '7.0', '0007', '7,0', '="7"', '7\u00a0'],
    ['0', '0E-8', '0000'],
    ['100000', '1e+05', '1.0E5'],
    ['TRUE', 'true', 'True', 'WAHR'],
    ['No', 'NO'],
    ['Zoë', 'Zoe\u0308', '\u00a0Zoë'],
    ['="0042"', '0042', '42'],
    ['1234567890123456789', '01234567890123456789'],
    [undefined, '1E5', '7,000', '1234567890123456788', 'zoë', 'false', ''],
  ]) {
    for (const value of values) assert.equal(find(levels, value), level, value);
  }
});

test('what training told apart stays apart', () => {
  const levels = ['7', '007', '1234567890123456789', '1234567890123456788'];
  for (const level of levels) assert.equal(find(levels, `="${level}"`), level);
  assert.equal(new LevelIndex(levels).find('07'), NOT_FOUND);
});

test('a column is found despite case, punctuation and the X that R adds', () => {
  const columns = ['Issuer.Command', 'X2nd.floor', 'X..done', '_id', 'coord', 'a b', 'a_b'];
  const names = ['issuer_command', '2nd floor', '% done', 'X_id', 'X_coord', 'a.b', '%'];
  assert.deepEqual(
    names.map((name) => findColumn(columns, name)),
    [0, 1, 2, 3, ABSENT, ABSENT, ABSENT],
  );
});

test('an exported cell is never a formula', () => {
  for (const text of ['=1+1', '+A1', '-A1', '@SUM(A1)', ' =1', '\t1+1', '＝1'])
    assert.equal(csvCell(text), `'${text}`);
  assert.deepEqual(['-5', '-', '="007"', '="a"'].map(csvCell), ['-5', '-', '007', `"'=""a"""`]);
});
