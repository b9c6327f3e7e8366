import assert from 'node:assert/strict';
import { test } from 'node:test';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, write } = testEngine();

test('training names what it takes as text, what it guessed, and labels that look alike', async () => {
  const rows = makeRows(200, 1, (random, index) => ({
    weight: `${random.below(900) / 10} kg`,
    floor: `${4 + random.below(9)}th`,
    amount: `${1 + random.below(9)},${100 + random.below(9)}`,
    y: index === 5 ? 'High' : ['low', 'high'][random.below(2)],
  }));
  const { warnings } = await call('planTraining', { data: write(rows), target: 'y' });
  assert.equal(warnings.length, 3);
  assert.match(warnings[0], /"High" and "high" look alike/);
  assert.match(warnings[1], /"weight": values such as "[\d.]+ kg" are read as text/);
  assert.match(warnings[2], /"amount": .*"\d,10\d".*--decimal-mark/);
});

test('a spreadsheet’s day numbers are named, and are dates once retyped', async () => {
  const data = write(makeRows(200, 2, (random) => ({ day: 42_740 + random.below(90), y: random.below(2) })));
  assert.match(
    (await call('planTraining', { data, target: 'y' })).warnings.join(),
    /"day": .*spreadsheet's dates/,
  );
  const recipe = { version: 1, steps: [{ step: 'retype', columns: ['day'], to: 'date' }] };
  const { warnings, columns } = await call('planTraining', { data, target: 'y', recipe });
  assert.doesNotMatch(warnings.join(), /"day"/);
  assert.match(columns[0].reason, /weekday/);
});
