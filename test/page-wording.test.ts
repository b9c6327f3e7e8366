import assert from 'node:assert/strict';
import { test } from 'node:test';
import { shorten } from '../renderer/format.ts';
import { withoutFlags } from '../renderer/without-flags.ts';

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

test('a long name keeps its end, and no letter is cut in half', () => {
  assert.equal(shorten('Precinct number 273', 12), 'Precinc… 273');
  assert.equal(shorten('Precinct 273', 12), 'Precinct 273');
  assert.equal(shorten('🌲🌲🌲🌲🌳', 3), '🌲…🌳');
});
