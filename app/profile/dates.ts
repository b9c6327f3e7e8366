/** Dates and times are read as written on the clock: a time zone is allowed, and not applied. */
import { unwrapCell } from './cell-text.ts';
import { monthNumber } from './month-names.ts';
import { FIRST_TWO_DIGIT_YEAR } from './thresholds.ts';

/** How to read a date like 03/02/2017. A date that starts with its year or names its month is the same in both. */
export type DateOrder = 'month-first' | 'day-first';

export const MINUTE_MS = 60_000;
export const DAY_MS = 24 * 60 * MINUTE_MS;

const HALF = String.raw`([AP])\.?(?:\s?M\.?)?`;
const LOCAL_ZONE = '[ECMP][SD]T|[CEW]ES?T|[BIJ]ST';
const OFFSET = String.raw`[+-]\d\d?(?::?\d\d)?`;
const ZONE = String.raw`(?:Z|Uhr|${LOCAL_ZONE}|UTC|GMT)?\s?(?:${OFFSET})?`;
/** Each gives hour, minute, second and half of the day. A range, 10:00-12:00, is not a time with an offset. */
const CLOCKS = [
  String.raw`(?!\d\d?:\d\d\s?-\d\d?:)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s?(?:${HALF})?\s?${ZONE}`,
  String.raw`(\d\d?)\.?(\d\d)()\s?${HALF}`,
  String.raw`(\d\d?)()()\s?([AP])\.?M\.?`,
  String.raw`(\d\d?)h(\d\d)`,
].map((form) => new RegExp(`^${form}$`, 'i'));

/** Minutes since midnight for `13:44`, `1:44:05 PM`, `0144P` and the like; otherwise NaN. */
export function parseTime(text: string): number {
  const clock = unwrapCell(text);
  let match: RegExpExecArray | null = null;
  for (let form = 0; form < CLOCKS.length && !match; form++) match = CLOCKS[form].exec(clock);
  if (!match) return NaN;
  const hour = Number(match[1]);
  const minute = Number(match[2]);
  const second = Number(match[3] ?? 0);
  const half = match[4]?.toUpperCase();
  if (hour > (half ? 12 : 23) || minute > 59 || second > 59) return NaN;
  const hourOfDay = half ? (hour % 12) + (half === 'P' ? 12 : 0) : hour;
  return hourOfDay * 60 + minute + second / 60;
}

const THEN_CLOCK = String.raw`(?:(?:[T:_]|,?\s{1,3}(?:at\s)?)(.+))?$`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)${THEN_CLOCK}`);
/** 1.2.10 is a version, not a date. */
const YEAR_LAST = new RegExp(
  String.raw`^(?!(?:\d\.\d\d?|\d\d\.\d)\.\d\d$)(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)${THEN_CLOCK}`,
);

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|er)?`;
const MONTH = String.raw`(?<month>\p{L}{3,10})`;
const YEAR = String.raw`(?<year>\d{4}|\d\d)`;
const GAP = String.raw`(?:\s(?:of|de)\s|[-/.,\s]{0,2})`;
const CLOCK = THEN_CLOCK.replace('(.+)', '(?<clock>.+)');
const OTHER_DATES = [
  String.raw`${DAY}${GAP}${MONTH}${GAP}${YEAR}${CLOCK}`,
  String.raw`(?<year>\d{4})${GAP}${MONTH}${GAP}${DAY}${CLOCK}`,
  String.raw`${MONTH}\s+${DAY}\s(?<clock>\d\d:.+)\s(?<year>\d{4})$`,
  String.raw`${MONTH}${GAP}${DAY}[-/.,\s]{1,2}${YEAR}${CLOCK}`,
  String.raw`(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)${CLOCK}`,
].map((form) => new RegExp(`^${form}`, 'iu'));

/** Milliseconds since 1970 for a date with or without a time of day; otherwise NaN. */
export function parseDate(text: string, order: DateOrder): number {
  const date = unwrapCell(text);
  const yearFirst = YEAR_FIRST.exec(date);
  if (yearFirst) return instant(yearFirst[1], Number(yearFirst[2]), Number(yearFirst[3]), yearFirst[4]);
  const yearLast = YEAR_LAST.exec(date);
  if (!yearLast) return parseOtherDate(date.replace(WEEKDAY, ''));
  const [month, day] = order === 'month-first' ? [1, 2] : [2, 1];
  return instant(yearLast[3], Number(yearLast[month]), Number(yearLast[day]), yearLast[4]);
}

/** A spreadsheet's count of days, as far as it is no other program's: from 1982 to 2064. */
export const SERIAL_DAY = /^[345]\d{4}(?:[.,]\d+)?$/;
export const SERIAL_DAY_OF_1970 = 25_569;

function parseOtherDate(text: string): number {
  if (SERIAL_DAY.test(text)) {
    const days = Number(text.replace(',', '.')) - SERIAL_DAY_OF_1970;
    return Math.round((days * DAY_MS) / 1000) * 1000;
  }
  for (const form of OTHER_DATES) {
    const parts = form.exec(text)?.groups;
    if (!parts) continue;
    const clock = parts.clock?.replace(/^(\d\d)(\d\d)(\d\d)/, '$1:$2:$3');
    return instant(parts.year, Number(parts.month) || monthNumber(parts.month), Number(parts.day), clock);
  }
  return NaN;
}

function instant(yearDigits: string, month: number, day: number, clock: string | undefined): number {
  let year = Number(yearDigits);
  if (yearDigits.length === 2) year += 1900 + year < FIRST_TWO_DIGIT_YEAR ? 2000 : 1900;
  // `Date.UTC` would take the year 0001 for one in the 1900s.
  if (year < 100 || month < 1 || month > 12 || day < 1) return NaN;
  const midnight = Date.UTC(year, month - 1, day);
  if (day > 28 && midnight >= Date.UTC(year, month, 1)) return NaN;
  return midnight + (clock === undefined ? 0 : Math.round(parseTime(clock) * MINUTE_MS));
}

/** A date written day first, with its month first; other text as it is. */
export function putMonthFirst(text: string): string {
  const match = YEAR_LAST.exec(unwrapCell(text));
  return match ? `${match[2]}/${match[1]}/${match[3]}${match[4] ? ` ${match[4]}` : ''}` : text;
}

/** The order that a date shows; `either` if its value depends on the order; otherwise null. */
export function dateOrderClue(text: string): DateOrder | 'either' | null {
  const match = YEAR_LAST.exec(unwrapCell(text));
  if (!match) return null;
  const [first, second] = [Number(match[1]), Number(match[2])];
  const [smaller, larger] = [Math.min(first, second), Math.max(first, second)];
  if (first === second || Number.isNaN(instant(match[3], smaller, larger, undefined))) return null;
  if (larger <= 12) return 'either';
  return first > 12 ? 'day-first' : 'month-first';
}

const IN_LOCAL_ZONE = new RegExp(
  String.raw`\d:\d\d.*(?:${LOCAL_ZONE}|(?![+-][0:]+(?: \d{4})?$)${OFFSET})(?: \d{4})?$`,
  'i',
);

/** `zone` for a time, alone or after a date, that names another zone than UTC. */
export function zoneClue(text: string): 'zone' | null {
  return IN_LOCAL_ZONE.test(unwrapCell(text)) ? 'zone' : null;
}
