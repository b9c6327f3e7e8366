import { range } from '../../../common/arrays.ts';
import { DAY_MS, MINUTE_MS } from '../../../profile/dates.ts';
import type { Operation } from '../../../recipe/prepare/operation.ts';
import { timeOfDayNamer, timePartWriter } from '../../../recipe/prepare/time-text.ts';
import type { Tensor } from '../graph/tensor.ts';
import { partOf, quotient, writeDate } from '../text/calendar.ts';
import { convertZone, parseOffsets } from '../text/zones.ts';
import { type Cell, type Contents, counting, oneOf } from './cell.ts';

export type Of<Type extends Operation['type']> = Extract<Operation, { type: Type }>;

const DAY_MINUTES = DAY_MS / MINUTE_MS;
const FIRST_MONDAY = Date.UTC(1970, 0, 5);
/** Each part is below this. */
const PART_ENDS = { year: 10_000, month: 13, day: 32, hour: 24, minute: 60 };

function minuteOfDay(cell: Cell, format: 'date' | 'time'): Tensor {
  return format === 'date'
    ? partOf(cell.quantity(format), format, 'time-of-day')
    : cell.quantity(format).floor();
}

export function timePart(cell: Cell, { format, part }: Of<'time-part'>): Contents {
  const value =
    part === 'hour' ? quotient(minuteOfDay(cell, format), 60) : partOf(cell.quantity(format), format, part);
  if (part !== 'weekday') return oneOf(counting(PART_ENDS[part], 0), value, value.isNaN());
  const write = timePartWriter(format, part);
  return oneOf(
    range(7).map((day) => write(FIRST_MONDAY + day * DAY_MS)),
    value,
    value.isNaN(),
  );
}

export function timeOfDay(cell: Cell, { format, bins }: Of<'time-of-day'>): Contents {
  const name = timeOfDayNamer('time', bins);
  const bin = quotient(minuteOfDay(cell, format).times(bins), DAY_MINUTES);
  return oneOf(
    range(bins).map((own) => name(Math.ceil((own * DAY_MINUTES) / bins))),
    bin,
    bin.isNaN(),
  );
}

export function timeZone([date, zone]: Cell[], { to }: Of<'time-zone'>, knownNames: string[]): Contents {
  const fixed = zone.read('offset', parseOffsets);
  const { value, isUnread } = convertZone(date.quantity('date'), zone.text(), fixed, to, knownNames);
  zone.refuse(
    isUnread,
    'names a time zone that is not listed for that date. Feed its offset, such as -05:00',
  );
  return { text: () => writeDate(value), quantity: (format) => (format === 'date' ? value : null) };
}
