import { DAY_MS, MINUTE_MS } from '../../profile/dates.ts';
import { quantityParser } from '../../profile/infer-kind.ts';
import { writeQuantity } from './time-text.ts';

/** How far a zone's clocks are ahead of UTC at an instant. Both are in milliseconds. */
type ZoneOffset = (instant: number) => number;

const OFFSET = /^(?:(?:UTC|GMT|Z)|(?:UTC|GMT)? ?([-+−])(\d\d?)(?::?(\d\d)(?::(\d\d))?)?)$/i;
/** Bounds the memory of a stream that keeps bringing new names and days. */
const MOST_REMEMBERED = 50_000;

function parseOffset(text: string): number {
  const match = OFFSET.exec(text);
  if (!match) return NaN;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
  const size = (Number(hours) * 60 + Number(minutes)) * MINUTE_MS + Number(seconds) * 1000;
  if (size >= DAY_MS) return NaN;
  return sign === '+' ? size : 0 - size;
}

function remembering<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (known.size === MOST_REMEMBERED) known.clear();
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}

/** For a name such as America/New_York, or an offset such as -05:00. Null for any other text. */
export function findZone(name: string): ZoneOffset | null {
  const fixed = parseOffset(name);
  if (!Number.isNaN(fixed)) return () => fixed;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
  } catch {
    return null;
  }
  const ask: ZoneOffset = (instant) => parseOffset(format.format(instant).replace(/^.*(?=GMT)/, ''));
  // Asking is slow, and on nearly every day the offset stays the same.
  const atMidnight = remembering((day: number) => ask(day * DAY_MS));
  return (instant) => {
    const day = Math.floor(instant / DAY_MS);
    return atMidnight(day) === atMidnight(day + 1) ? atMidnight(day) : ask(instant);
  };
}

/** A local time that a change of the clocks repeats or skips is read with the offset before the change. */
function toUtc(local: number, offset: ZoneOffset): number {
  const [before, after] = [offset(local - DAY_MS), offset(local + DAY_MS)];
  const isAfter = offset(local - before) !== before && offset(local - after) === after;
  return local - (isAfter ? after : before);
}

/** Returns the function of a date and a zone's name that gives the converted date. */
export function zoneConverter(to: 'local' | 'utc'): (cells: string[]) => string {
  const parse = quantityParser('date')!;
  const zoneNamed = remembering(findZone);
  return ([date, zone]) => {
    const time = parse(date);
    const offset = zone === '' || Number.isNaN(time) ? null : zoneNamed(zone);
    if (offset === null) return '';
    return writeQuantity('date', to === 'local' ? time + offset(time) : toUtc(time, offset));
  };
}
