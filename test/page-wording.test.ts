import assert from 'node:assert/strict';
import { test } from 'node:test';
import { roundLongDecimal, shorten } from '../renderer/format.ts';
import { isForCommandLine, withoutFlags } from '../renderer/without-flags.ts';
import { testEngine } from './support/engine.ts';

test('the page drops the flags from advice, and keeps the advice', () => {
  assert.equal(
    withoutFlags('Train on a sample (--sample 5000), or use --learner tree, which grows one tree.'),
    'Train on a sample, or choose the single tree, which grows one tree.',
  );
  assert.equal(
    withoutFlags('Say where or what it is (--skip-lines, --delimiter).'),
    'Say where or what it is.',
  );
  assert.equal(withoutFlags('There is no column "size (--all)".'), 'There is no column "size (--all)".');
});

test('the page leaves out the warning about a folder with the name of a data set', async () => {
  const { call, callWithWarnings, write } = testEngine();
  await call('importData', { data: write('a,b\n1,2\n'), name: 'test' });
  const { warnings } = await callWithWarnings('profile', { data: 'test' });
  assert.deepEqual(warnings.map(isForCommandLine), [true]);
});

test('a long name keeps its end, and no letter is cut in half', () => {
  assert.equal(shorten('Precinct number 273', 12), 'Precinc… 273');
  assert.equal(shorten('Precinct 273', 12), 'Precinct 273');
  assert.equal(shorten('🌲🌲🌲🌲🌳', 3), '🌲…🌳');
});

test('a computed number loses its long tail, and nothing else changes', () => {
  assert.equal(roundLongDecimal('0.30000000000000004'), '0.3');
  assert.equal(roundLongDecimal('-122.40340479147905'), '-122.403405');
  assert.equal(roundLongDecimal('1.2345678912e-9'), '1.23457e-9');
  for (const text of ['', '007', '1.50', '12345678901234567890', '1.234.567'])
    assert.equal(roundLongDecimal(text), text);
});
