import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { readModelFile } from '../../app/model/model-file.ts';
import { LiveModel } from '../../app/stream/live-model.ts';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, callWithWarnings, predict, write, path } = testEngine();

const facts = makeRows(600, 1, (random) => {
  const amount = random.below(4_000_000) / 1000;
  const day = new Date(Date.UTC(2017, random.below(12), 1 + random.below(28)));
  const paid = random.below(2) === 1;
  return { amount, day, paid, y: `${amount > 2000} ${day.getUTCMonth() > 5} ${paid}` };
});
const clean = (rows) => rows.map((row) => ({ ...row, day: row.day.toISOString().slice(0, 10) }));
const british = (day) => day.toLocaleDateString('en-GB', { timeZone: 'UTC' });
const german = (rows) =>
  rows.map(({ amount, day, paid, y }) => ({
    amount: `${amount.toLocaleString('de-DE')}\u00a0€`,
    day: british(day).replaceAll('/', '.'),
    paid: paid ? 'WAHR' : 'FALSCH',
    y,
  }));

async function train(rows, read?) {
  const request = { data: write(rows), target: 'y', trees: 5, out: path(), read };
  return (await call('train', request)).model.path;
}
async function score(model, rows, read?) {
  const out = path();
  const { warnings } = await callWithWarnings('predict', { model, data: write(rows), out, read });
  return { lines: readFileSync(out, 'utf8').split('\n').slice(1, -1), warnings };
}
const [cleanModel, germanModel] = [await train(clean(facts)), await train(german(facts))];

test('a model scores a clean file and a German one alike, whichever it learned from', async () => {
  for (const model of [cleanModel, germanModel]) {
    const expected = await score(model, clean(facts));
    assert.deepEqual(expected.warnings, []);
    assert.deepEqual(await score(model, german(facts)), expected);
    const { name } = await call('importData', { data: write(german(facts)) });
    assert.deepEqual(await predict(model, name), await predict(model, write(clean(facts))));
    const { accuracy } = await call('evaluate', { model, data: name });
    assert.ok(accuracy > 0.95);
    const replayed = await call('monitor', { model, source: { type: 'replay', data: write(german(facts)) } });
    assert.equal(replayed.accuracy, accuracy);
  }
});

test('what cannot be told is said, with a value and a flag, and the flag settles it', async () => {
  const row = { amount: '3.500', day: '02/11/2017', paid: 'true' };
  const { warnings } = await score(cleanModel, [row]);
  assert.match(warnings[0], /"amount": .*"3.500".*"--decimal-mark ,"/);
  assert.match(warnings[1], /"day": .*"02\/11\/2017".*"--date-order day-first"/);
  assert.deepEqual(
    await score(cleanModel, [row], { decimalMark: ',', columns: [{ name: 'Day', dateOrder: 'day-first' }] }),
    await score(cleanModel, [{ amount: 3500, day: '2017-11-02', paid: 'true' }]),
  );
});

test('a spelling that shows only far into a file holds for its start too', async () => {
  const padding = 'x'.repeat(2000);
  const rows = (...days) =>
    [...Array(1000).fill(''), ...days].map((day) => ({ amount: 1, day, paid: true, padding }));
  assert.deepEqual(
    await score(cleanModel, rows('02/11/2017', '13/11/2017')),
    await score(cleanModel, rows('2017-11-02', '2017-11-13')),
  );
});

test('a file that contradicts itself is warned of', async () => {
  const rows = german(facts);
  rows[599] = { ...rows[599], amount: '12.5', day: '12/25/2017' };
  const { warnings } = await score(cleanModel, rows);
  assert.equal(warnings.length, 2);
  assert.match(warnings[0], /"amount": read with a decimal comma, but 1 cell .*"12.5"/);
  assert.match(warnings[1], /"day": read as day first, but 1 cell .*"12\/25\/2017"/);
});

test('on a stream, JSON numbers have a decimal point whatever the training file had', async () => {
  const live = new LiveModel('model', await readModelFile(germanModel), undefined);
  const codes = (amount, day = '02.11.2017') =>
    live.score([{ json: Buffer.from(JSON.stringify({ amount, day, paid: true })) }]).codes;
  assert.deepEqual([codes(3.456), codes(3.456), codes(1.5)], [codes('3,456'), codes('3,456'), codes('1,5')]);
  assert.notDeepEqual(codes(3.456), codes('3.456'));
  assert.deepEqual(live.takeSpellingWarnings(), []);
  codes(1, '12/25/2017');
  assert.match(live.takeSpellingWarnings().join(), /"day": read as day first/);
  assert.deepEqual(live.takeSpellingWarnings(), []);
});

test('a JSON Lines file has decimal points unless it shows otherwise', async () => {
  const row = { amount: 3.456, day: '2017-11-02', paid: true };
  assert.deepEqual(
    await predict(germanModel, write(`${JSON.stringify(row)}\n`, 'one.jsonl')),
    await predict(germanModel, write([{ ...row, amount: '3.4560' }])),
  );
});

test('NA is a category to a model that was told so, in every file that it scores', async () => {
  const rows = makeRows(300, 2, (random) => {
    const region = ['NA', 'Europe', ''][random.below(3)];
    return { region, noise: random.below(5), y: `in ${region}` };
  });
  const model = await train(rows, { columns: [{ name: 'region', missingWords: [] }] });
  assert.equal((await call('evaluate', { model, data: write(rows) })).accuracy, 1);
  const [asMissing] = await predict(model, write([{ region: 'NA', noise: 1 }]), {
    read: { missingWords: ['NA'] },
  });
  assert.equal(asMissing.prediction, 'in');
});

test('long identifiers and zero-padded codes are never merged', async () => {
  for (const codes of [
    ['1234567890123456789', '1234567890123456788'],
    ['007', '7'],
  ]) {
    const rows = makeRows(200, 3, (random, index) => ({
      code: codes[index % 2],
      x: random.below(5),
      y: index % 2,
    }));
    const request = { data: write(rows), target: 'y', include: ['code'], trees: 5, out: path() };
    const { model } = await call('train', request);
    assert.equal((await call('evaluate', { model: model.path, data: write(rows) })).accuracy, 1);
  }
});
