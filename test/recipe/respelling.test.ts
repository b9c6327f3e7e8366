import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { readModelFile } from '../../app/model/model-file.ts';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, write } = testEngine();

/** Synthetic. Some rows repeat, with their label or another, and many levels are equally frequent. */
function tickets(seed) {
  const distinct = makeRows(300, seed, (random) => {
    const [code, town] = [random.below(25), ['Évora', 'Essen', 'Zürich', 'Zwolle', ''][random.below(5)]];
    return {
      code,
      town,
      amount: random.below(10) ? random.below(900_000) / 100 : '',
      day: new Date(Date.UTC(2023, 0, 1 + random.below(60))),
      paid: random.below(2) === 1,
      fine: [2, 2.5, 10.5][random.below(5) ? (code * 7 + town.length) % 3 : random.below(3)],
    };
  });
  return [
    ...distinct,
    ...distinct.slice(0, 20),
    ...distinct.slice(20, 40).map((row) => ({ ...row, fine: 2 })),
  ];
}

const DATES = {
  iso: (day) => day.toISOString().slice(0, 10),
  dotted: (day) => day.toLocaleDateString('de', { timeZone: 'UTC' }),
  slashed: (day) => day.toLocaleDateString('en-US', { timeZone: 'UTC' }),
  named: (day) => day.toUTCString().slice(5, 16),
};
const CODES = {
  plain: String,
  float: (code) => code.toFixed(1),
  padded: (code) => `${code}`.padStart(4, '0'),
};
const COLUMNS = ['code', 'town', 'amount', 'day', 'paid', 'fine'];
const CLEAN = { mark: '.', space: '', date: 'iso', code: 'plain', gap: '', form: 'NFC' };

const styles = fc.record({
  mark: fc.constantFrom('.', ','),
  space: fc.constantFrom('', ' '),
  date: fc.constantFrom(...Object.keys(DATES)),
  code: fc.constantFrom(...Object.keys(CODES)),
  gap: fc.constantFrom('', 'NA', 'NULL'),
  form: fc.constantFrom('NFC', 'NFD'),
  hasIndex: fc.boolean(),
  shouts: fc.boolean(),
  prefix: fc.constantFrom('', 'the '),
});

function save(rows, { mark, space, date, code, gap, form, hasIndex, shouts, prefix = '' }) {
  const cellsOf = (row) => ({
    code: CODES[code](row.code).replace('.', mark),
    town: row.town.normalize(form),
    amount: String(row.amount).replace('.', mark),
    day: DATES[date](row.day),
    paid: shouts ? String(row.paid).toUpperCase() : String(row.paid),
    fine: String(row.fine).replace('.', mark),
  });
  const lines = [
    ['', ...COLUMNS.map((name) => (name === 'fine' || name === 'day' ? name : prefix + name))],
    ...rows.map(cellsOf).map((cells, index) => [index, ...COLUMNS.map((name) => cells[name] || gap)]),
  ];
  const separator = (mark === ',' ? ';' : ',') + space;
  return write(lines.map((cells) => `${cells.slice(hasIndex ? 0 : 1).join(separator)}\n`).join(''));
}

const requests = fc.constantFrom(
  { learner: 'forest', trees: 5 },
  { learner: 'forest', trees: 5, split: { by: 'group', column: 'day' } },
  { learner: 'boosting', trees: 5 },
  { learner: 'logistic' },
);

async function outcome(data, request) {
  const { model, train, test: held } = await call('train', { data, target: 'fine', threads: 1, ...request });
  const { classifier } = await readModelFile(model.path);
  return {
    classifier,
    metrics: [train, held].map(({ rows, accuracy, logLoss }) => [rows, accuracy, logLoss]),
  };
}

test('however a table is spelled, it gives the same held-out rows, model and metrics', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(1000), styles, requests, async (seed, style, request) => {
      const rows = tickets(seed);
      assert.deepEqual(await outcome(save(rows, style), request), await outcome(save(rows, CLEAN), request));
    }),
    { seed: 1, numRuns: 16, endOnFailure: true },
  );
});
