import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sum } from '../../app/common/arrays.ts';
import { Random } from '../../app/common/random.ts';
import { attribute } from '../../app/explain/shapley.ts';
import { LEARNERS } from '../../app/learn/learners.ts';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, callWithWarnings, write } = testEngine();

const rows = makeRows(600, 1, (random) => {
  const [size, shade] = [random.below(100) + 0.5, ['red', 'red', 'green', 'blue'][random.below(4)]];
  const day = `2021-03-${10 + random.below(19)}`;
  return { size, shade, day, noise: random.fraction(), y: shade === 'blue' ? 'C' : size < 40 ? 'A' : 'B' };
});
const data = write(rows);

test('sampling finds the Shapley values of a known game', () => {
  // The first column is worth 1 alone, the next two are worth 4 together, and the last nothing.
  const score = (codes, count) =>
    Float64Array.from(
      { length: count },
      (_, row) => codes[4 * row] + 4 * codes[4 * row + 1] * codes[4 * row + 2],
    );
  const columns = [[0], [1], [2], [3]];
  const found = attribute(
    Uint16Array.of(1, 1, 1, 1),
    new Uint16Array(4 * 4000),
    columns,
    score,
    new Random(1),
  );
  [1, 2, 2, 0].forEach((value, column) => assert.ok(Math.abs(found.contributions[column] - value) < 0.1));
});

for (const learner of [...LEARNERS.keys()].filter((name) => name !== 'k-means')) {
  test(`${learner}: the column that decides a row drives it, and the contributions add up`, async () => {
    await call('train', { data, target: 'y', learner, name: learner });
    const values = ['70.5', 'blue', '2021-03-15', '0.5'];
    const result = await call('explainRow', { model: learner, values });
    assert.deepEqual([result.predicted, result.contributions[0].column], ['C', 'shade']);
    const total = result.startingProbability + sum(result.contributions.map((part) => part.contribution));
    assert.ok(Math.abs(total - result.explained.probability) < 1e-9);
    const other = await call('explainRow', { model: learner, values, label: 'B' });
    assert.ok(other.contributions[0].contribution < 0);
  });
}

test('the playground starts from typical values, and says which values it could not use', async () => {
  const european = write(rows.map((row) => ({ ...row, size: `${row.size}`.replace('.', ',') })));
  await call('train', { data: european, target: 'y', trees: 5, name: 'typical' });
  const [size, shade, day] = (await call('inspectModel', { model: 'typical' })).inputs;
  assert.ok(Math.abs(size.typical - 50) < 6);
  assert.deepEqual([shade.typical, shade.suggestions.toSorted()], ['red', ['blue', 'green', 'red']]);
  assert.match(day.typical, /^2021-03-(18|19|20)$/);

  const explain = (values, label?) => call('explainRow', { model: 'typical', values, label });
  assert.equal((await explain(['10.500', 'red', '', ''])).predicted, 'A');
  assert.deepEqual((await explain(['big', 'mauve', '', '1'])).faults, ['unreadable', 'unseen', null, null]);
  await assert.rejects(explain(['1']), /one value for each/);
  await assert.rejects(explain(['', '', '', ''], 'Z'), /no class "Z"/);
});

test('a column of mostly zeros is typically 0', async () => {
  const gains = rows.map(({ size, noise, y }) => ({ gain: size > 80 ? 100 * size + 0.5 : 0, noise, y }));
  await call('train', { data: write(gains), target: 'y', trees: 1, name: 'zeros' });
  assert.equal((await call('inspectModel', { model: 'zeros' })).inputs[0].typical, '0');
});

/** Reads a drawn test as a person would. */
function passes(words, cell) {
  if (words.startsWith('is ')) return words.includes(`"${cell}"`);
  const bounds = [...words.matchAll(/([>≤]) ([\d.]+)/g)];
  return bounds.every(([, sign, cut]) => cell > Number(cut) === (sign === '>'));
}

test('following the words of a drawn tree leads to the class that the model predicts', async () => {
  const stripes = rows.map(({ size, shade }) => ({
    size,
    shade,
    y: `c${(Math.floor(size / 8) + shade.length) % 5}`,
  }));
  const request = { data: write(stripes), target: 'y', learner: 'tree', name: 'drawn' };
  await call('train', request);
  let descents = 0;
  for (const row of stripes.slice(0, 25)) {
    let node = (await call('drawTree', { model: 'drawn' })).top;
    while (node.type !== 'leaf') {
      descents += Number(node.type === 'more');
      if (node.type === 'more') node = (await call('drawTree', { model: 'drawn', path: node.path })).top;
      else node = passes(node.test, row[node.subject]) ? node.yes : node.no;
    }
    const { predicted } = await call('explainRow', { model: 'drawn', values: [`${row.size}`, row.shade] });
    assert.equal(node.chances[0].label, predicted);
  }
  assert.ok(descents > 0);
  await assert.rejects(call('drawTree', { model: 'drawn', tree: 1 }), /has 1 tree/);
  await assert.rejects(call('drawTree', { model: 'drawn', path: Array(99).fill(true) }), /past a leaf/);
});

test('a model that only predicts the majority class is called out, and no other', async () => {
  const skewed = makeRows(500, 2, (random) => ({
    x: random.below(2),
    y: random.below(10) ? 'fine' : 'rare',
  }));
  const request = { data: write(skewed), target: 'y', trees: 5, name: 'lazy' };
  const { result, warnings } = await callWithWarnings('train', request);
  const { oneAnswerWarning } = await call('inspectModel', { model: 'lazy' });
  assert.match(oneAnswerWarning, /only predicts the majority class, "fine"/);
  assert.ok(warnings.includes(oneAnswerWarning) && result.warnings.includes(oneAnswerWarning));
  assert.equal((await call('inspectModel', { model: 'forest' })).oneAnswerWarning, null);
});
