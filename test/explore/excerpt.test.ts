import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { before, test } from 'node:test';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, write, path } = testEngine();
const [PARTS, PART_ROWS] = [100, 2500];
/** Neither the findings' sample nor the preview's reads this part. */
const UNREAD = 7;
let data;

// Each file is a chunk, so a small table can have more of them than a sample reads.
before(async () => {
  mkdirSync(path('parts'));
  for (let part = 0; part < PARTS; part++) {
    const rows = makeRows(PART_ROWS, part, (random, index) => {
      const [side, isOdd] = [random.below(2), part === UNREAD];
      return {
        id: part * PART_ROWS + index,
        side: ['left', 'right'][side],
        sideCode: side,
        state: isOdd ? 'lost' : 'kept',
        cause: isOdd ? ['fire', 'flood'][random.below(2)] : 'none',
        tool: isOdd && index % 5 === 0 ? 'unknown' : ['drill', 'spade'][random.below(2)],
        depth: isOdd && index % 2 === 0 ? -999 : random.below(80),
      };
    });
    write(rows, `parts/part-${String(part).padStart(3, '0')}.csv`);
  }
  data = (await call('importData', { data: path('parts') })).name;
});

const preview = (quick, ...steps) => call('previewRecipe', { data, quick, recipe: { version: 1, steps } });

async function find(kind, target?) {
  const { groups } = await call('listFindings', { data, target });
  return groups.find((group) => group.kind === kind).findings;
}

test('a quick preview says that it is of a sample, which reaches both ends', async () => {
  const ends = { step: 'filter', column: 'id', is: ['0', '249999'] };
  const { sample, firstRows } = await preview(true, { step: 'drop-duplicates' }, ends);
  assert.deepEqual(sample, { rowsRead: 200_000, rows: 250_000 });
  assert.deepEqual(
    firstRows.map(([id]) => id),
    ['0', '249999'],
  );
  assert.equal((await preview(false, ends)).sample, null);
});

test('a step that fails only in the sample is run on all rows', async () => {
  const { sample, fault, rows } = await preview(true, { step: 'filter', column: 'state', is: ['lost'] });
  assert.deepEqual([sample, fault, rows], [null, null, PART_ROWS]);
});

test('a leak is found in an excerpt, and in all rows if the excerpt lacks the small class', async () => {
  for (const [target, leak] of [
    ['side', 'sideCode'],
    ['state', 'cause'],
  ]) {
    const findings = await find('leak', target);
    assert.deepEqual(
      findings.map(({ columns, sampled }) => [...columns, sampled]),
      [[leak, true]],
    );
  }
});

test('placeholders are found though no sampled chunk has them', async () => {
  assert.deepEqual(
    (await find('placeholder')).flatMap(({ examples }) => examples),
    [
      { value: '-999', count: PART_ROWS / 2 },
      { value: 'unknown', count: PART_ROWS / 5 },
    ],
  );
});
