import { DAY_MS } from '../profile/dates.ts';
import type { ColumnFormat } from '../profile/types.ts';
import { clockText, WEEKDAYS } from '../recipe/prepare/time-text.ts';
import type { Part } from '../recipe/recipe.ts';

const MONTHS = new Intl.DateTimeFormat('en-US', { month: 'long', timeZone: 'UTC' });

function dateText(milliseconds: number): string {
  const text = new Date(milliseconds).toISOString();
  return milliseconds % DAY_MS === 0 ? text.slice(0, 10) : text.slice(0, 19).replace('T', ' ');
}

/** A part of a quantity as people write it. A part that is whole is rounded down, which keeps "≤" true. */
export function quantityText(format: ColumnFormat, part: Part, value: number): string {
  const whole = Math.floor(value);
  if (part === 'weekday') return WEEKDAYS[whole];
  if (part === 'month') return MONTHS.format(Date.UTC(2000, whole - 1));
  if (part === 'day' || part === 'minute') return `${whole}`;
  if (part === 'time-of-day' || format === 'time') return clockText(whole);
  return format === 'date' ? dateText(whole) : `${Number(value.toPrecision(12))}`;
}
