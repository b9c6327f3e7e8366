/** The twin of `parseDate`. Patterns tell a date's form, and the form tells what each run of digits is. */
import { range } from '../../../common/arrays.ts';
import { type DateOrder, DAY_MS, MINUTE_MS, SERIAL_DAY_OF_1970 } from '../../../profile/dates.ts';
import { MONTHS } from '../../../profile/month-names.ts';
import { FIRST_TWO_DIGIT_YEAR } from '../../../profile/thresholds.ts';
import { amend } from '../graph/lists.ts';
import { asTensor, choose, type Tensor } from '../graph/tensor.ts';
import { firstOfMonth, quotient, remainder } from './calendar.ts';
import { digitRuns, isTooLong, runValue } from './characters.ts';
import { joinTexts, MARK, pieces, type Reading, SPACE, SPACES, unwrap } from './strings.ts';
import { ODD_CASE, readClock } from './times.ts';

const SEPARATOR = `(?:[T:_]|,?${SPACE}{1,3}(?:at${SPACE})?)`;
const THEN = `${SEPARATOR}${SPACE}*`;
const YEAR_FIRST = String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?`;
const YEAR_LAST = String.raw`\d\d?[-/.] ?\d\d?[-/.] ?(?:\d{4}|\d\d)`;
const VERSION = String.raw`(?:\d\.\d\d?|\d\d\.\d)\.\d\d`;

const WEEKDAY = String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?${SPACE}+)?`;
const ORDINAL = '(?:st|nd|rd|th|er)';
const DAY = String.raw`\d\d?${ORDINAL}?`;
const MONTH = '[a-zäéû]{3,10}';
const YEAR = String.raw`(?:\d{4}|\d\d)`;
const GAP = `(?:${SPACE}(?:of|de)${SPACE}|[-/.,${SPACES}]{0,2})`;
const DAY_MONTH_YEAR = `${DAY}${GAP}${MONTH}${GAP}${YEAR}`;
const YEAR_MONTH_DAY = String.raw`\d{4}${GAP}${MONTH}${GAP}${DAY}`;
const MONTH_DAY_YEAR = `${MONTH}${GAP}${DAY}[-/.,${SPACES}]{1,2}${YEAR}`;
/** Jan 5 13:44:05 2017 */
const [BEFORE_CLOCK, AFTER_CLOCK] = [`${MONTH}${SPACE}+${DAY}${SPACE}`, String.raw`${SPACE}+\d{4}`];
const COMPACT = String.raw`(?:19|20)\d{6}`;
const SERIAL = String.raw`[345]\d{4}(?:[.,]\d+)?`;

/** In Riparian's patterns a dot does not match these. */
const LINE_ENDS = '\n\r\u2028\u2029';

/** A day, three parts of a clock, a fraction, two parts of an offset, and a year. */
const MOST_RUNS = 8;

const numeric = (form: string): string => `${form}(?:${THEN}.+)?`;
const worded = (form: string): string => `(?i:${WEEKDAY}(?:${form}))`;

function isYearLast(text: Tensor): Tensor {
  return text.matches(numeric(YEAR_LAST)).unless(text.matches(VERSION));
}

/** From 1, or 0 for a text that names none. */
function namedMonth(text: Tensor): Tensor {
  const [letters, boundary] = [`(?:${WEEKDAY}|${WEEKDAY}\\d+${ORDINAL}?${GAP})`, `[-/.,\\d${SPACES}]`];
  return range(12).reduce(
    (month, index) => {
      const names = [...MONTHS.keys()].filter((name) => MONTHS.get(name) === index + 1).join('|');
      return month.except(text.matches(`(?i:${letters}(?:${names})${boundary}.*)`), index + 1);
    },
    asTensor('double', 0),
  );
}

function midnight(year: Tensor, month: Tensor, day: Tensor): Tensor {
  const days = firstOfMonth(year, month).plus(day).minus(1);
  const exists = month
    .isWithin(1, 12)
    .and(day.isAbove(0))
    .and(days.isBelow(firstOfMonth(year, month.plus(1))));
  return days.times(DAY_MS).where(exists.and(year.isAbove(99)), NaN);
}

function fullYear(run: Tensor): Tensor {
  const year = runValue(run);
  const inCentury = remainder(year.minus(FIRST_TWO_DIGIT_YEAR), 100).plus(FIRST_TWO_DIGIT_YEAR);
  return year.except(run.matches('..'), inCentury);
}

function rounded(value: Tensor): Tensor {
  return value.plus(0.5).floor();
}

/** `clue` is 1 for a cell that shows `order`, and -1 for one that shows the other. */
export function parseDates(cell: Tensor, order: DateOrder): Reading & { clue: Tensor } {
  const { value: text, isUnread } = unwrap(cell);
  const [yearFirst, yearLast] = [text.matches(numeric(YEAR_FIRST)), isYearLast(text)];
  const clockInside = text.matches(worded(String.raw`${BEFORE_CLOCK}\d\d:.+${AFTER_CLOCK}`));
  const [yearNamed, dayNamed, compact] = [
    YEAR_MONTH_DAY,
    `(?:${DAY_MONTH_YEAR}|${MONTH_DAY_YEAR})`,
    COMPACT,
  ].map((form) => text.matches(worded(numeric(form))));
  const serial = text.matches(worded(SERIAL));
  const inFigures = yearFirst.or(yearLast);
  const isNamed = yearNamed.or(dayNamed).or(clockInside);
  const isDate = inFigures.or(isNamed).or(compact).or(serial);

  const runs = digitRuns(text.where(isDate, ''), MOST_RUNS);
  const [first, second, third] = runs.slice(0, 3).map(runValue);
  const lastRun = runs.reduce((last, run) => run.except(run.is(''), last));
  const yearRun = runs[0].except(yearLast, runs[2]).except(dayNamed, runs[1]).except(clockInside, lastRun);
  const year = fullYear(yearRun).except(compact, quotient(first, 10_000));
  const [ownMonth, ownDay] = order === 'month-first' ? [first, second] : [second, first];
  const month = namedMonth(text.where(isNamed, ''))
    .except(yearFirst, second)
    .except(yearLast, ownMonth)
    .except(compact, remainder(quotient(first, 100), 100));
  const day = first
    .except(yearFirst, third)
    .except(yearLast, ownDay)
    .except(yearNamed, second)
    .except(compact, remainder(first, 100));

  const [figures, words] = [
    `(?:${YEAR_FIRST}|${YEAR_LAST})`,
    `(?:${DAY_MONTH_YEAR}|${YEAR_MONTH_DAY}|${MONTH_DAY_YEAR}|${COMPACT})`,
  ];
  const clockMatches = (clock: string): Tensor =>
    text
      .matches(`(?:${figures}${THEN}|${worded(words + THEN)})${clock}`)
      .unless(clockInside)
      .or(text.matches(worded(BEFORE_CLOCK + clock + AFTER_CLOCK)).and(clockInside));
  const clockRuns = range(3).map((run) =>
    runs[run + 2].except(inFigures, runs[run + 3]).except(compact.or(clockInside), runs[run + 1]),
  );
  const mayBeCompact = text.matches(worded(String.raw`${words}${SEPARATOR}\d.*`));
  const clock = rounded(readClock(clockMatches, clockRuns, mayBeCompact).times(MINUTE_MS));
  const start = midnight(year, month, day);
  const instant = start.plus(clock.except(text.matches(`${figures}|${worded(words)}`), 0));

  const serialDay = joinTexts([runs[0], '.', runs[1]]).where(serial, '0').as('double');
  const serialInstant = rounded(serialDay.minus(SERIAL_DAY_OF_1970).times(DAY_MS).over(1000)).times(1000);
  const shows = (date: Tensor, ofMonth: Tensor): Tensor =>
    yearLast.and(ofMonth.isAbove(12)).unless(date.isNaN()).as('int32');
  const isOdd = isTooLong(text).or(text.matches(`.*(?:[${LINE_ENDS}${ODD_CASE}]|=").*`));
  return {
    value: instant.except(serial, serialInstant).where(isDate, NaN),
    isUnread: isUnread.or(isOdd.and(isDate)).or(text.matches(`${MARK}.*`)),
    clue: shows(start, day).minus(shows(midnight(year, day, month), month)),
  };
}

/** The twin of `putMonthFirst`, where one space comes before any clock. */
export function monthFirst(cell: Tensor): Reading {
  const { value: text, isUnread } = unwrap(cell);
  const needsTurning = isYearLast(text);
  const value = amend(cell, needsTurning, (only) => {
    const [day, month, year] = digitRuns(only(text), 3);
    const clock = pieces(only(text), ' ', 2)[1];
    const hasClock = only(text).matches(YEAR_LAST).not();
    return joinTexts([month, '/', day, '/', year, choose('string', hasClock, joinTexts([' ', clock]), '')]);
  });
  const isUsual = text.matches(String.raw`${YEAR_LAST}|\d+[-/.]\d+[-/.]\d+ \d[^${LINE_ENDS}]*`);
  return { value, isUnread: isUnread.or(needsTurning.unless(isUsual)) };
}
