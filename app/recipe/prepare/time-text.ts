/** Dates, times and their parts, as the text of a cell. */
import { DAY_MS, MINUTE_MS } from '../../profile/dates.ts';
import type { ColumnFormat } from '../../profile/types.ts';
import { partReader } from '../parts.ts';

export type TimePart = 'year' | 'month' | 'day' | 'weekday' | 'hour' | 'minute';

export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const DAY_MINUTES = DAY_MS / MINUTE_MS;

export function clockText(minutes: number): string {
  const twoDigits = (number: number): string => String(Math.floor(number)).padStart(2, '0');
  return `${twoDigits(minutes / 60)}:${twoDigits(minutes % 60)}`;
}

/** Dates are written to the second, and times to the minute. */
export function writeQuantity(format: ColumnFormat, quantity: number): string {
  if (format === 'date') return new Date(quantity).toISOString().slice(0, 19).replace('T', ' ');
  return format === 'time' ? clockText(quantity) : String(quantity);
}

function minuteOfDayReader(format: 'date' | 'time'): (quantity: number) => number {
  return format === 'date' ? partReader(format, 'time-of-day') : Math.floor;
}

export function timePartWriter(format: 'date' | 'time', part: TimePart): (quantity: number) => string {
  if (part === 'year') return (quantity) => String(new Date(quantity).getUTCFullYear());
  const read = part === 'hour' ? minuteOfDayReader(format) : partReader(format, part);
  if (part === 'hour') return (quantity) => String(Math.floor(read(quantity) / 60));
  return part === 'weekday' ? (quantity) => WEEKDAYS[read(quantity)] : (quantity) => String(read(quantity));
}

/** Names the one of `bins` equal parts of the day, such as "04:00–08:00". */
export function timeOfDayNamer(format: 'date' | 'time', bins: number): (quantity: number) => string {
  const read = minuteOfDayReader(format);
  const start = (bin: number): string => clockText(Math.ceil((bin * DAY_MINUTES) / bins));
  const names = Array.from({ length: bins }, (_, bin) => `${start(bin)}–${start(bin + 1)}`);
  return (quantity) => names[Math.floor((read(quantity) * bins) / DAY_MINUTES)];
}
