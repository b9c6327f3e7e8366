import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { dateOrderClue, parseDate, parseTime } from '../../app/profile/dates.ts';
import { readQuantity } from '../../app/profile/infer-kind.ts';
import { judgeColumns } from '../../app/profile/judge-columns.ts';
import { decimalMarkClue, respellNumber } from '../../app/profile/numbers.ts';

const reader = (format, spelling) =>
  readQuantity(format, { missingWords: [], dateOrder: 'month-first', decimalMark: '.', ...spelling });
const judge = (values, read = {}) =>
  judgeColumns(
    ['x'],
    values.map((value) => [value]),
    read,
  )[0];

test('numbers as Intl writes them in many countries are read back', async () => {
  const styles = [
    { maximumFractionDigits: 2 },
    { style: 'currency', currency: 'EUR' },
    { style: 'currency', currency: 'USD', currencySign: 'accounting' },
    { style: 'currency', currency: 'CHF', currencyDisplay: 'code' },
    { style: 'percent' },
  ];
  for (const locale of ['en-US', 'en-IN', 'de-DE', 'de-CH', 'fr-FR', 'sv-SE', 'pt-BR', 'nl-NL']) {
    const decimalMark = (1.5).toLocaleString(locale)[1];
    const read = reader('number', { decimalMark });
    for (const format of styles.map((style) => new Intl.NumberFormat(locale, style))) {
      const property = fc.property(fc.integer(), (cents) => {
        const text = format.format(cents / 100);
        assert.equal(read(text), cents / 100, `${locale}: ${text}`);
        assert.ok([decimalMark, 'either', null].includes(decimalMarkClue(text)), text);
      });
      await fc.assert(property, { seed: 1, numRuns: 50 });
    }
  }
});

test('respelling keeps every digit, and leaves what is no number alone', () => {
  for (const [text, mark, expected] of [
    ['007', ',', '007'],
    ['="007"', '.', '007'],
    ['1,10', ',', '1.10'],
    ['1,234', '.', '1234'],
    ['1,234', ',', '1.234'],
    ['1.234', ',', '1234'],
    ['1.5', ',', '1.5'],
    ['0.125', ',', '0.125'],
    ['1,5E-03', ',', '1.5E-03'],
    ['１２．５', '.', '12.5'],
    ['12.50-', '.', '-12.50'],
    ['1.1%', '.', '0.011'],
    ['\u00a012\u00a0', '.', '12'],
    ['9,223,372,036,854,775,807', '.', '9223372036854775807'],
  ]) {
    assert.equal(respellNumber(text, mark), expected, text);
  }
  for (const text of ['', '.', ',', '$', '%', '1,2,3', '12 34', '1.2.3', '(5', '--5', '5 kg', '>100', '1-2'])
    for (const mark of ['.', ',']) assert.equal(respellNumber(text, mark), text);
});

test('the usual spellings of a date and of a time mean the same', () => {
  const days = `2017-01-05|2017/1/5|20170105|42740|1/5/17|01-05-2017|5 Jan 2017|05-JAN-17|05JAN2017|Jan 5, 2017|\
January 5th, 2017|2017 Jan 05|2017-Jan-05|Thursday, January 5, 2017|5. Januar 2017|5 janv. 2017|\
5 de enero de 2017|="2017-01-05"`;
  for (const text of days.split('|'))
    assert.equal(parseDate(text, 'month-first'), Date.UTC(2017, 0, 5), text);
  const instants = `2017-01-05T13:44:00+01:00|2017-01-05 13:44:00-05|2017-01-05 13:44:00,000|20170105T134400Z|\
1/5/2017, 1:44\u202fPM|2017 Jan 05 01:44:00 PM|Thu, 05 Jan 2017 13:44:00 GMT|Thu Jan  5 13:44:00 EST 2017|\
05JAN2017:13:44:00|42740.572222|January 5, 2017 at 1:44 p.m.`;
  for (const text of instants.split('|'))
    assert.equal(parseDate(text, 'month-first'), Date.UTC(2017, 0, 5, 13, 44), text);
  for (const text of ['05.01.2017 13:44', '5. 1. 2017, 13:44 Uhr', '05/01/17 13h44'])
    assert.equal(reader('date', { dateOrder: 'day-first' })(text), Date.UTC(2017, 0, 5, 13, 44), text);
  assert.deepEqual(['1 PM', '1.44pm', '13:44:00 UTC+1'].map(parseTime), [780, 824, 824]);
  assert.deepEqual(
    ['1/1/49', '1/1/50'].map((text) => new Date(parseDate(text, 'day-first')).getUTCFullYear()),
    [2049, 1950],
  );
  for (const text of ['1.2.10', '12 Main 17', '30 Feb 2017', 'Jan 2017', '20171305', '5 jui 2017'])
    assert.ok(isNaN(parseDate(text, 'month-first')), text);
  for (const text of ['10:00-12:00', '12A', '4P']) assert.ok(isNaN(parseTime(text)), text);
  assert.deepEqual(
    ['13/01/2017', '01/13/2017', '01/02/2017', '02/02/2017', '31/02/2017'].map(dateOrderClue),
    ['day-first', 'month-first', 'either', null, null],
  );
});

test('a spelling is a guess only if nothing tells, and the user’s choice wins', () => {
  const guessed = { kind: 'number', decimalMark: '.', decimalMarkIsGuess: true };
  const comma = { kind: 'number', decimalMark: ',', decimalMarkIsGuess: false };
  assert.partialDeepStrictEqual(judge(['1,234', '987']), guessed);
  assert.partialDeepStrictEqual(judge(['1.234', '987']), guessed);
  assert.partialDeepStrictEqual(judge(['1,234', '0,987']), comma);
  assert.partialDeepStrictEqual(judge(['1.234', '1.234.567']), comma);
  assert.partialDeepStrictEqual(judge(['1,234', '987'], { decimalMark: ',' }), comma);
  const beside = [
    ['1.234', '2,5'],
    ['987', '3'],
  ];
  assert.partialDeepStrictEqual(judgeColumns(['x', 'y'], beside, {})[0], comma);

  const dates = ['01/02/2017', '03/04/2017'];
  const dayFirst = { kind: 'date', dateOrder: 'day-first', dateOrderIsGuess: false };
  assert.partialDeepStrictEqual(judge(dates), { dateOrder: 'month-first', dateOrderIsGuess: true });
  assert.partialDeepStrictEqual(judge(['01.02.2017', '03.04.2017']), { ...dayFirst, dateOrderIsGuess: true });
  assert.partialDeepStrictEqual(judge([...dates, '13/04/2017']), dayFirst);
  const read = { dateOrder: 'month-first', columns: [{ name: 'x', dateOrder: 'day-first' }] };
  assert.partialDeepStrictEqual(judge(dates, read), dayFirst);
  assert.throws(() => judge(dates, { columns: [{ name: 'z' }] }), /no column "z". The columns are "x"/);
});

test('a dash or "None" is missing among numbers, and a value among words', () => {
  assert.partialDeepStrictEqual(judge(['1', '2', '-', '#DIV/0!']), {
    kind: 'number',
    missingWords: ['-', '#DIV/0!'],
  });
  assert.ok(!judge(['Some', 'None', 'All']).missingWords.includes('None'));
});

test('whole numbers too long to tell apart as numbers are categories', () => {
  assert.equal(judge(['1234567890123456789', '1234567890123456788', '1234567890123456789']).kind, 'category');
});

test('a zone other than UTC is noticed, however the time is written', () => {
  for (const text of [
    '13:44+01',
    '1/13/2017 1:44 PM -05:00',
    '2017-01-05T13:44:05.1+0030',
    'Thu Jan 5 13:44:05 EST 2017',
  ])
    assert.equal(judge([text, '']).clues.zone?.value, text);
  for (const text of [
    '2017-01-05',
    '05-01-17 13:44',
    '2017-01-05T13:44Z',
    '13:44-00:00',
    'Thu Jan 5 13:44:05 +0000 2017',
  ])
    assert.equal(judge([text, '']).clues.zone, undefined, text);
});

test('identifiers and long codes are known however whole numbers are written', () => {
  const kindOf = (spell) => judge(Array.from({ length: 50 }, (_, row) => spell(row))).kind;
  assert.equal(
    kindOf((row) => `${1000 + row}.0`),
    'identifier',
  );
  assert.equal(
    kindOf((row) => `${1000 + row},00`),
    'identifier',
  );
  assert.equal(
    kindOf((row) => (999_990 + row).toLocaleString('de')),
    'identifier',
  );
  assert.equal(
    kindOf((row) => `${1000 + row}.5`),
    'number',
  );
  assert.equal(
    kindOf((row) => `1234567890123456${row % 3}.0`),
    'category',
  );
});
