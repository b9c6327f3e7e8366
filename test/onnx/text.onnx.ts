/** Each reader of text in the graph gives what Riparian's does, or marks the cell as unread. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hashText, Random } from '../../app/common/random.ts';
import { layOut } from '../../app/export/onnx/graph/lay-out.ts';
import { writeModel } from '../../app/export/onnx/graph/protobuf.ts';
import { Tensor } from '../../app/export/onnx/graph/tensor.ts';
import { writeDate } from '../../app/export/onnx/text/calendar.ts';
import { hash } from '../../app/export/onnx/text/characters.ts';
import { monthFirst, parseDates } from '../../app/export/onnx/text/dates.ts';
import { parseNumbers, respellNumbers } from '../../app/export/onnx/text/numbers.ts';
import { spellPlainly } from '../../app/export/onnx/text/plain-spelling.ts';
import { MARK, pieces } from '../../app/export/onnx/text/strings.ts';
import { parseTimes } from '../../app/export/onnx/text/times.ts';
import { numberWriter } from '../../app/export/onnx/text/write-number.ts';
import { convertZone, parseOffsets } from '../../app/export/onnx/text/zones.ts';
import { parseNumber } from '../../app/profile/cell-text.ts';
import { DAY_MS, parseDate, parseTime, putMonthFirst } from '../../app/profile/dates.ts';
import { respellNumber } from '../../app/profile/numbers.ts';
import { plainSpelling } from '../../app/recipe/level-index.ts';
import { writeQuantity } from '../../app/recipe/prepare/time-text.ts';
import { zoneConverter } from '../../app/recipe/prepare/time-zones.ts';
import { awkwardText } from './awkward-text.ts';
import { testRuntime } from './runtime.ts';

const { run } = testRuntime();
const { numbers, times, dates, words } = awkwardText(1);
const CELLS = 3000;

/** No more than the share `mostUnread` of the texts may be left unread. */
async function assertTwins(texts, inGraph, own, mostUnread) {
  const text = new Tensor('string');
  const port = ([name, tensor]) => ({ name, tensor, shape: ['rows'] });
  const { value, isUnread } = inGraph(text);
  const graph = layOut([port(['text', text])], Object.entries({ value, isUnread }).map(port));
  const [{ outputs, error }] = (await run(writeModel(graph, '', {}), [{ text: texts }])).runs;
  assert.equal(error, undefined);
  const [values, unread] = outputs;
  const wrong = texts
    .map((cell, row) => ({ cell, graph: values[row] ?? NaN, own: own(cell) }))
    .filter((pair, row) => !unread[row] && pair.graph !== pair.own && !Object.is(pair.graph, pair.own));
  assert.deepEqual(wrong.slice(0, 10), []);
  const left = texts.filter((_, row) => unread[row]);
  assert.ok(
    left.length <= mostUnread * texts.length,
    `${left.length} unread: ${JSON.stringify(left.slice(0, 30))}`,
  );
}

test('numbers are parsed to the same doubles', () =>
  assertTwins(
    [...numbers(CELLS), ...words(200), '1e-320', '\u00a00x10', '9'.repeat(400)],
    parseNumbers,
    parseNumber,
    0.03,
  ));

for (const mark of ['.', ','] as const) {
  test(`numbers are respelled alike, where "${mark}" is the decimal mark`, async () => {
    const texts = [...numbers(CELLS), ...words(200)];
    const own = (text) => respellNumber(text, mark);
    await assertTwins(texts, (text) => respellNumbers(text, mark, numberWriter(texts.map(own))), own, 0.08);
  });
}

test('values get the same plain spelling', async () => {
  const texts = [...numbers(CELLS), ...words(500), '000123456789012345678901.00'];
  await assertTwins(texts, (text) => spellPlainly(text, numberWriter(texts)), plainSpelling, 0.05);
});

test('a number that the model does not hold is written as JavaScript would, up to 15 digits', async () => {
  const random = new Random(1);
  const texts = Array.from({ length: CELLS }, () =>
    ((random.fraction() - 0.5) * 10 ** (random.below(18) - 4)).toPrecision(1 + random.below(17)),
  );
  function write(text) {
    const value = numberWriter([])(text.as('double'));
    return { value, isUnread: value.matches(`${MARK}.*`) };
  }
  await assertTwins(texts, write, (text) => String(Number(text)), 0.15);
});

test('times are parsed alike', () =>
  assertTwins([...times(CELLS), ...numbers(200)], parseTimes, parseTime, 0.01));

for (const order of ['month-first', 'day-first'] as const) {
  test(`dates are parsed alike, ${order}`, async () => {
    const own = (text) => parseDate(order === 'day-first' ? putMonthFirst(text) : text, 'month-first');
    const texts = ['20170105    134405', ...dates(2 * CELLS), ...numbers(200), ...times(200)];
    assert.ok(texts.filter((text) => !Number.isNaN(own(text))).length > texts.length / 4);
    await assertTwins(texts, (text) => parseDates(text, order), own, 0.01);
  });
}

test('dates are turned month first alike', () =>
  assertTwins([...dates(CELLS), '27/09/1915 10:50\nAM'], monthFirst, putMonthFirst, 0.1));

test('the calendar holds for every day of a leap year, and for days from 100 to 9999', async () => {
  const random = new Random(2);
  const instants = Array.from({ length: CELLS }, (_, day) =>
    day < 800
      ? Date.UTC(1999, 6) + day * DAY_MS
      : Date.UTC(100 + random.below(9900), 1, 27 + random.below(5), 0, 0, random.below(86_400)),
  );
  const write = (text) => ({ value: writeDate(text.as('double')), isUnread: text.is('') });
  await assertTwins(instants.map(String), write, (text) => writeQuantity('date', Number(text)), 0);
});

test('text is hashed alike', () =>
  assertTwins(
    [...dates(300), ...words(200), 'x'.repeat(128), 'x'.repeat(129), '東京'],
    hash,
    (text) => hashText(text, 0) >>> 0,
    0.05,
  ));

for (const to of ['local', 'utc'] as const) {
  test(`time zones convert alike to ${to}, around changes of the clocks too`, async () => {
    const names = ['US/Eastern', 'Australia/Lord_Howe'];
    const zones = [
      ...names,
      ...names,
      '-05:00',
      'UTC',
      'gmt+530',
      '−3',
      '+01:02:03',
      '+0102:03',
      '+24:00',
      '',
      '12',
    ];
    const random = new Random(3);
    const days = [Date.UTC(2021, 2, 13), Date.UTC(2021, 10, 6), Date.UTC(1999, 9, 30), Date.UTC(2060, 3, 3)];
    const texts = Array.from({ length: CELLS }, (_, row) => {
      const instant = days[random.below(days.length)] + random.below(96) * 30 * 60_000;
      return `${writeQuantity('date', instant)}|${zones[row % zones.length]}`;
    });
    function convert(text) {
      const [date, zone] = pieces(text, '|', 2);
      const { value, isUnread } = convertZone(
        parseDates(date, 'month-first').value,
        zone,
        parseOffsets(zone),
        to,
        names,
      );
      return { value: writeDate(value), isUnread };
    }
    const own = zoneConverter(to);
    await assertTwins(texts, convert, (text) => own(text.split('|')), 0);
  });
}
