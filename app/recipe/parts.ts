import { DAY_MS, MINUTE_MS } from '../profile/dates.ts';
import type { ColumnRecipe, Part } from './recipe.ts';

/** The parts worth a feature, by format. A date's own value stands for its year. */
export const PARTS: Record<ColumnRecipe['format'], Part[]> = {
  category: [],
  number: ['value'],
  time: ['value', 'minute'],
  date: ['value', 'month', 'day', 'weekday', 'time-of-day', 'minute'],
};

const THURSDAY = 3;

function remainder(value: number, divisor: number): number {
  return value - divisor * Math.floor(value / divisor);
}

/** Takes a part of a quantity: minutes since midnight for a time, milliseconds since 1970 for a date. */
export function partReader(format: ColumnRecipe['format'], part: Part): (quantity: number) => number {
  const date = new Date(0);
  const at = (milliseconds: number): Date => (date.setTime(milliseconds), date);
  switch (part) {
    case 'value':
      return (quantity) => quantity;
    case 'month':
      return (quantity) => at(quantity).getUTCMonth() + 1;
    case 'day':
      return (quantity) => at(quantity).getUTCDate();
    case 'weekday':
      // Monday is 0, so that one cut parts the weekend from the week.
      return (quantity) => remainder(Math.floor(quantity / DAY_MS) + THURSDAY, 7);
    case 'time-of-day':
      return (quantity) => Math.floor(remainder(quantity, DAY_MS) / MINUTE_MS);
    case 'minute':
      return (quantity) => remainder(Math.floor(format === 'date' ? quantity / MINUTE_MS : quantity), 60);
  }
}
