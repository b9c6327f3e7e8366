/** The twin of `parseTime`. Patterns tell a clock's form, and the form tells what each run of digits is. */
import type { Tensor } from '../graph/tensor.ts';
import { quotient, remainder } from './calendar.ts';
import { digitRuns, isTooLong, runValue } from './characters.ts';
import { type Reading, SPACE, unwrap } from './strings.ts';

const ZONE = String.raw`(?:Z|Uhr|[ECMP][SD]T|[CEW]ES?T|[BIJ]ST|UTC|GMT)?${SPACE}?(?:[+-]\d\d?(?::?\d\d)?)?`;
const FRACTION = String.raw`(?:[.,]\d+)?`;
const WITH_COLONS = String.raw`\d\d?:\d\d(?::\d\d${FRACTION})?`;
/** 134405, which only follows some forms of date. */
const COMPACT = String.raw`\d{6}${FRACTION}`;
const RANGE = String.raw`\d\d?:\d\d${SPACE}?-\d\d?:.*`;

/** Letters that RE2 takes for S and K in another case. */
export const ODD_CASE = 'ſ\u212a';

/** Tells whether a text's clock matches a pattern. */
export type ClockTest = (pattern: string) => Tensor;

function half(letters: string): string {
  return String.raw`[${letters}]\.?(?:${SPACE}?M\.?)?`;
}

function formsWithHalf(digits: string, letters: string): string {
  return [
    `${digits}${SPACE}?${half(letters)}${SPACE}?${ZONE}`,
    String.raw`\d\d?\.?\d\d${SPACE}?${half(letters)}`,
    String.raw`\d\d?${SPACE}?[${letters}]\.?M\.?`,
  ].join('|');
}

/** Minutes since midnight, or NaN. `runs` are the clock's first three. */
export function readClock(clockMatches: ClockTest, runs: Tensor[], mayBeCompact?: Tensor): Tensor {
  const test = (pattern: string): Tensor => clockMatches(`(?i:${pattern})`);
  const digits = `(?:${WITH_COLONS}|${COMPACT})`;
  const [isMorning, isAfternoon] = ['A', 'P'].map((letter) => test(formsWithHalf(digits, letter)));
  const hasHalf = isMorning.or(isAfternoon);
  const isCompact = runs[0].matches(String.raw`\d{6}`);
  const isClock = hasHalf
    .or(test(String.raw`${digits}${SPACE}{0,2}${ZONE}|\d\d?h\d\d`))
    .unless(test(RANGE))
    .unless(mayBeCompact ? isCompact.unless(mayBeCompact) : isCompact);

  const [first, second, third] = runs.map(runValue);
  const hasMinutesToo = runs[0].matches(String.raw`\d{3,4}`);
  const hour = first.except(hasMinutesToo, quotient(first, 100)).except(isCompact, quotient(first, 10_000));
  const minute = second
    .where(test(String.raw`\d\d?[:.h]\d\d.*`), 0)
    .except(hasMinutesToo, remainder(first, 100))
    .except(isCompact, remainder(quotient(first, 100), 100));
  const seconds = third.where(test(String.raw`\d\d?:\d\d:.*`), 0).except(isCompact, remainder(first, 100));

  const isPossible = hour
    .isBelow(24)
    .unless(hasHalf.and(hour.isAbove(12)))
    .and(minute.atLeast(seconds).isBelow(60));
  const hourOfDay = hour.except(hasHalf, remainder(hour, 12).plus(isAfternoon.as('double').times(12)));
  return hourOfDay.times(60).plus(minute).plus(seconds.over(60)).where(isClock.and(isPossible), NaN);
}

export function parseTimes(text: Tensor): Reading {
  const { value: bare, isUnread } = unwrap(text);
  const value = readClock((pattern) => bare.matches(pattern), digitRuns(bare, 3));
  const isOdd = isTooLong(bare).or(bare.matches(`.*[${ODD_CASE}].*`));
  return { value, isUnread: isUnread.or(isOdd.and(bare.matches(String.raw`\d\d?:\d\d.*`))) };
}
