/** The Gregorian calendar, on doubles. Years are counted from March here, so that a leap day comes last. */
import { range } from '../../../common/arrays.ts';
import { DAY_MS, MINUTE_MS } from '../../../profile/dates.ts';
import type { ColumnFormat } from '../../../profile/types.ts';
import type { Part } from '../../../recipe/recipe.ts';
import { constant, type Tensor } from '../graph/tensor.ts';
import { joinTexts } from './strings.ts';

/** From 1 March of the year 0. */
const DAYS_BEFORE_1970 = 719_468;
const MEAN_YEAR_DAYS = 365.2425;
/** From March on, every five months have so many days. */
const FIVE_MONTHS_DAYS = 153;
const THURSDAY = 3;

export function quotient(value: Tensor, divisor: number): Tensor {
  return value.over(divisor).floor();
}

export function remainder(value: Tensor, divisor: number): Tensor {
  return value.minus(quotient(value, divisor).times(divisor));
}

function firstOfMarch(year: Tensor): Tensor {
  const leapDays = quotient(year, 4).minus(quotient(year, 100)).plus(quotient(year, 400));
  return year.times(365).plus(leapDays).minus(DAYS_BEFORE_1970);
}

function daysSinceMarch(months: Tensor): Tensor {
  return quotient(months.times(FIVE_MONTHS_DAYS).plus(2), 5);
}

/** In days since 1970. Month 13 is the next year's first. */
export function firstOfMonth(year: Tensor, month: Tensor): Tensor {
  const months = month.minus(3);
  return firstOfMarch(year.plus(quotient(months, 12))).plus(daysSinceMarch(remainder(months, 12)));
}

function calendarDate(instant: Tensor): Record<'year' | 'month' | 'day', Tensor> {
  const days = quotient(instant, DAY_MS);
  // No year starts as much as two days from where years of mean length would.
  const latest = quotient(days.plus(DAYS_BEFORE_1970 + 2), MEAN_YEAR_DAYS);
  const year = latest.minus(days.isBelow(firstOfMarch(latest)).as('double'));
  const dayOfYear = days.minus(firstOfMarch(year));
  const months = quotient(dayOfYear.times(5).plus(2), FIVE_MONTHS_DAYS);
  return {
    year: year.plus(quotient(months.plus(2), 12)),
    month: remainder(months.plus(2), 12).plus(1),
    day: dayOfYear.minus(daysSinceMarch(months)).plus(1),
  };
}

/** The twin of `partReader`. */
export function partOf(quantity: Tensor, format: ColumnFormat, part: Part | 'year'): Tensor {
  switch (part) {
    case 'value':
      return quantity;
    case 'year':
    case 'month':
    case 'day':
      return calendarDate(quantity)[part];
    case 'weekday':
      return remainder(quotient(quantity, DAY_MS).plus(THURSDAY), 7);
    case 'time-of-day':
      return quotient(remainder(quantity, DAY_MS), MINUTE_MS);
    case 'minute':
      return remainder(quotient(quantity, format === 'date' ? MINUTE_MS : 1), 60);
  }
}

/** The twin of `writeQuantity`, for years of four digits. NaN becomes empty text. */
export function writeDate(instant: Tensor): Tensor {
  const table = constant(
    'string',
    range(100).map((number) => String(number).padStart(2, '0')),
  );
  const twoDigits = (number: Tensor): Tensor => table.at(number.as('int32'));
  const known = instant.except(instant.isNaN(), 0);
  const { year, month, day } = calendarDate(known);
  const seconds = quotient(remainder(known, DAY_MS), 1000);
  const clock = [quotient(seconds, 3600), remainder(quotient(seconds, 60), 60), remainder(seconds, 60)];
  const parts = [quotient(year, 100), remainder(year, 100), month, day, ...clock].map(twoDigits);
  const separators = ['', '', '-', '-', ' ', ':', ':'];
  return joinTexts(parts.flatMap((part, index) => [separators[index], part])).except(instant.isNaN(), '');
}
