import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadModel } from '../../library/main.ts';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, write, path } = testEngine();
const rows = makeRows(600, 1, (random, id) => {
  const [price, day, paid] = [random.below(3000) / 1000, 1 + random.below(28), random.below(2)];
  return {
    id,
    'Unit Price': price.toFixed(random.below(2) ? 3 : 2).replace('.', ','),
    '2nd day': `${day}/${1 + random.below(12)}/2020`,
    Paid: paid ? 'TRUE' : 'FALSE',
    y: `${price > 1.5 ? 'dear' : 'cheap'} ${day > 6 ? 'late' : 'early'} ${paid}`,
  };
});
await call('train', { data: write(rows), target: 'y', trees: 20, out: path('m.riparian') });
const { predict, columns } = await loadModel(path('m.riparian'));
const asWritten = predict({ 'Unit Price': '1,234', '2nd day': '03/09/2020', Paid: 'TRUE' });

test('text is read in the spelling of the training data, and numbers and booleans as themselves', () => {
  assert.deepEqual(columns, ['Unit Price', '2nd day', 'Paid']);
  assert.equal(asWritten.label, 'cheap early 1');
  assert.deepEqual(predict({ 'Unit Price': 1.234, '2nd day': '2020-09-03', Paid: true }), asWritten);
  assert.deepEqual(predict({ 'Unit Price': 2n }), predict({ 'Unit Price': '2' }));
});

test('names are matched as in a file, and an exact one wins', () => {
  assert.deepEqual(
    predict({ paid: true, other: {}, 'X2nd.day': '3/9/20', ' unit_price ': 1.234 }),
    asWritten,
  );
  assert.deepEqual(predict({ PAID: false, Paid: true }), predict({ Paid: true }));
});

test('every way to leave a value out gives the same prediction', () => {
  for (const value of [null, undefined, NaN, '', ' NA '])
    assert.deepEqual(predict({ 'Unit Price': value, Paid: value }), predict({}));
  assert.deepEqual(predict({ id: 7 }), predict({}));
  assert.deepEqual(predict(Object.create(null)), predict({}));
});

test('what is no row of this model is refused, with the cause', async () => {
  assert.throws(
    () => predict({ colour: 'red' }),
    /none of the model's columns: "Unit Price".*It has "colour"/,
  );
  assert.throws(() => predict({ '2nd day': new Date() }), /Give "2nd day" as a string.*not as Date/);
  for (const row of [null, undefined, 'text', [{ Paid: true }], new Map([['Paid', true]])])
    assert.throws(() => predict(row), /Give one row/);
  await assert.rejects(loadModel(write('a,b\n')), /not a Riparian model/);
});
