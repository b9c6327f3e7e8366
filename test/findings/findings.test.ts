import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { findOddQuantities } from '../../app/findings/odd-quantities.ts';
import { makeRows, testEngine, toCsv } from '../support/engine.ts';
import { faultyRows, soundRows } from './faulty-table.ts';

const { call, write } = testEngine();

async function find(data, target?) {
  const { groups } = await call('listFindings', { data, target });
  return groups.flatMap(({ findings }) => findings);
}
const names = (findings) => findings.map(({ kind, columns }) => `${kind} ${columns}`.trim());

test('each planted fault is found once, the most serious first, with exact counts', async () => {
  const rows = faultyRows();
  const findings = await find(write(rows), 'label');
  const count = (test) => rows.filter(test).length;
  assert.deepEqual(Object.fromEntries(findings.map((finding) => [names([finding])[0], finding.rows])), {
    'leak outcome': rows.length,
    'placeholder built': count(({ built }) => built === 0),
    'placeholder seen': count(({ seen }) => seen === '1900-01-01'),
    'placeholder weight': count(({ weight }) => weight === 99999),
    'placeholder shade': count(({ shade }) => shade === 'UNKNOWN'),
    'outlying-coordinates lat': count(({ lat }) => lat === '90.0'),
    'malformed time': count(({ time }) => time === '27:61'),
    'malformed closed': count(({ closed }) => closed === 'soon'),
    'malformed depth': count(({ depth }) => depth === 'deep'),
    'duplicate-rows': 30,
    'imbalance label': count(({ label }) => label === 'a'),
    'rare-classes label': 6,
    'copy wardCode': rows.length,
    'copy colourCode': rows.length,
    'unlabelled label': 10,
    'mostly-missing note': count(({ note }) => note === ''),
    'identifier id': rows.length,
    'constant country': rows.length,
    'constant nothing': rows.length,
  });
  assert.equal(new Set(names(findings)).size, findings.length);
  assert.deepEqual([findings[0].kind, findings.at(-1).kind], ['leak', 'constant']);
  assert.ok(findings.every(({ sampled, remedies }) => !sampled && remedies.length > 0));
  assert.deepEqual(findings.find(({ columns }) => columns[0] === 'time').examples, [
    { value: '27:61', count: 20 },
  ]);
});

test('sound tables raise no alarm, sorted or not', async () => {
  for (const seed of [1, 2, 3, 4]) {
    const rows = soundRows(100 * 3 ** seed, seed);
    if (seed % 2 === 0)
      rows.sort((left, right) => left.built - right.built || left.children - right.children);
    assert.deepEqual(names(await find(write(rows), 'label')), [], `seed ${seed}`);
  }
});

test('leaks are those that training leaves out, and a small table only has suspects', async () => {
  for (const [count, kind] of [
    [1500, 'leak'],
    [300, 'strong'],
  ]) {
    const data = write(soundRows(count, 5).map((row) => ({ ...row, answer: row.label.toUpperCase() })));
    const { columns } = await call('planTraining', { data, target: 'label' });
    assert.equal(columns.at(-1).verdict, kind);
    assert.deepEqual(names(await find(data, 'label')), [`${kind} answer`]);
  }
});

test('another unit, or a copy with a few edits, is a copy; a coarser grouping is not', async () => {
  const rows = makeRows(2000, 6, (random, index) => {
    const [celsius, town] = [random.below(300) / 10, random.below(40)];
    return {
      celsius,
      fahrenheit: (celsius * 1.8 + 32).toFixed(2),
      town: `town ${town}`,
      edited: index % 200 === 0 ? 'town 0' : `TOWN ${town}`,
      region: `region ${town >> 2}`,
      noise: random.fraction(),
    };
  });
  assert.deepEqual(names(await find(write(rows))), ['copy fahrenheit', 'copy edited']);
});

test('past the sample, counts stay exact and only judgements are marked as sampled', async () => {
  const rows = makeRows(130_000, 7, (random, index) => {
    const code = random.below(50);
    const year = index % 97 === 0 ? 0 : 1980 + random.below(40);
    return {
      row: index,
      year,
      code,
      padded: `00${code}`,
      at: index === 77_777 ? 'noon' : `1${random.below(10)}:30`,
    };
  });
  const findings = await find(write(rows));
  const { placeholder, malformed, copy } = Object.fromEntries(
    findings.map((finding) => [finding.kind, finding]),
  );
  assert.deepEqual([placeholder.rows, placeholder.sampled], [Math.ceil(130_000 / 97), false]);
  assert.deepEqual(malformed.examples, [{ value: 'noon', count: 1 }]);
  assert.equal(copy.sampled, true);
});

test('a filler is a placeholder only among values that it is unlike', async () => {
  const rows = makeRows(600, 8, (random) => ({
    state: ['NY', 'NJ', 'PA', '99'][random.below(4)],
    meter: ['12-1', '12-2', '13-1', '-'][random.below(4)],
    grade: ['+', '++', '-', '--'][random.below(4)],
    band: ['97', '98', '99', '100+'][random.below(4)],
    noise: random.fraction(),
  }));
  assert.deepEqual(names(await find(write(rows))).sort(), ['placeholder meter', 'placeholder state']);
});

test('rejected rows are reported with the first line', async () => {
  const [finding] = await find(write(`${toCsv(soundRows(50, 8))}too,few\n`));
  assert.deepEqual([finding.kind, finding.rows], ['rejected-rows', 1]);
  assert.match(finding.evidence, /line 52/);
});

test('a target that cannot be used is a finding, and an unknown one an error', async () => {
  const data = write(soundRows(50, 9).map((row) => ({ ...row, label: '' })));
  assert.deepEqual(names(await find(data, 'label')), ['unusable-target label']);
  await assert.rejects(find(data, 'lable'), /no column.*"lable"/);
});

test('tables of one row or one column can be checked', async () => {
  assert.deepEqual(names(await find(write('a,b\n1,x\n'))), ['constant a', 'constant b']);
  assert.deepEqual(names(await find(write('a\nx\ny\n'), 'a')), ['rare-classes a']);
});

test('an even run of numbers has no placeholder, wherever it starts, until one is put far from it', () => {
  const run = fc.record({
    from: fc.integer({ min: -120, max: 1100 }),
    length: fc.integer({ min: 5, max: 200 }),
  });
  const property = fc.property(
    run,
    fc.constantFrom(-9999, 99999, 88888888),
    ({ from, length }, placeholder) => {
      const counts = new Map(Array.from({ length }, (_, step) => [from + step, 10]));
      assert.deepEqual(findOddQuantities(counts, 'number'), []);
      counts.set(placeholder, 5);
      assert.deepEqual(findOddQuantities(counts, 'number'), [{ quantity: placeholder, doubtful: false }]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a 0 that is a little apart is left to judgement', () => {
  const counts = new Map(Array.from({ length: 40 }, (_, step) => [50 + 2 * step, 15])).set(0, 35);
  assert.deepEqual(findOddQuantities(counts, 'number'), [{ quantity: 0, doubtful: true }]);
});
