/** Dates and times are read as written on the clock: a time zone offset is allowed, and not applied. */

/** How to read a date like 03/02/2017. A date that starts with its year is read the same in both. */
export type DateOrder = 'month-first' | 'day-first';

export const MINUTE_MS = 60_000;
export const DAY_MS = 24 * 60 * MINUTE_MS;

const CLOCK = /^(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?(?:([AP])M?)? ?(?:Z|UTC|[+-]\d\d:?\d\d)?$/i;
const COMPACT_CLOCK = /^(\d\d)(\d\d)() ?([AP])M?$/i;
const DATE = /^(?:(\d{4})[-/.](\d\d?)[-/.](\d\d?)|(\d\d?)[-/.](\d\d?)[-/.](\d{4}))(?:[T ](.+))?$/;

/** Minutes since midnight for `13:44`, `1:44:05 PM` or `0144P`; otherwise NaN. */
export function parseTime(text: string): number {
  const match = CLOCK.exec(text) ?? COMPACT_CLOCK.exec(text);
  if (!match) return NaN;
  const hour = Number(match[1]);
  const minute = Number(match[2]);
  const second = Number(match[3] ?? 0);
  const half = match[4]?.toUpperCase();
  if (hour > (half ? 12 : 23) || minute > 59 || second > 59) return NaN;
  const hourOfDay = half ? (hour % 12) + (half === 'P' ? 12 : 0) : hour;
  return hourOfDay * 60 + minute + second / 60;
}

/** Milliseconds since 1970 for a date with or without a time of day; otherwise NaN. */
export function parseDate(text: string, order: DateOrder): number {
  const match = DATE.exec(text);
  if (!match) return NaN;
  const year = Number(match[1] ?? match[6]);
  const month = Number(match[2] ?? match[order === 'month-first' ? 4 : 5]);
  const day = Number(match[3] ?? match[order === 'month-first' ? 5 : 4]);
  // `Date.UTC` would take a year below 100 for one in the 1900s.
  if (year < 100 || month < 1 || month > 12 || day < 1) return NaN;
  const midnight = Date.UTC(year, month - 1, day);
  if (day > 28 && midnight >= Date.UTC(year, month, 1)) return NaN;
  return midnight + (match[7] === undefined ? 0 : Math.round(parseTime(match[7]) * MINUTE_MS));
}
