/** The twin of `zoneConverter`. ONNX knows no zones, so the changes of the clocks in some are listed. */
import { DAY_MS, MINUTE_MS } from '../../../profile/dates.ts';
import { findZone } from '../../../recipe/prepare/time-zones.ts';
import { countCutsBelow, lookUp } from '../graph/lists.ts';
import { choose, constant, type Tensor } from '../graph/tensor.ts';
import { ZONE_STRIDE_DAYS, ZONE_YEARS } from '../limits.ts';
import { quotient, remainder } from './calendar.ts';
import { digitRuns, runValue } from './characters.ts';
import type { Reading } from './strings.ts';

const OFFSET = String.raw`(?i:UTC|GMT|Z|(?:UTC|GMT)? ?[-+−]\d\d?(?::?\d\d(?::\d\d)?)?)`;
const NAME = String.raw`[A-Za-z][-+\w/]*`;

const [FIRST_LISTED, LAST_LISTED] = [Date.UTC(ZONE_YEARS.first, 0), Date.UTC(ZONE_YEARS.last + 1, 0)];
/** A conversion looks so far to each side of its date. */
const MARGIN = 2 * DAY_MS;
/** The zones' changes lie on one line, each zone's so far after the last's. */
const SPAN = LAST_LISTED - FIRST_LISTED + 2 * MARGIN;

/** In milliseconds, or NaN. */
export function parseOffsets(text: Tensor): Reading {
  const isOffset = text.matches(OFFSET);
  const runs = digitRuns(text.where(isOffset, ''), 3);
  const [first, second, third] = runs.map(runValue);
  const hasMinutesToo = runs[0].matches('...+');
  const minutes = first
    .times(60)
    .plus(second)
    .except(hasMinutesToo, quotient(first, 100).times(60).plus(remainder(first, 100)));
  const size = minutes.times(MINUTE_MS).plus(third.except(hasMinutesToo, second).times(1000));
  const value = size.times(choose('double', text.matches('.*\\+.*'), 1, -1));
  return {
    value: value.where(isOffset.and(size.isBelow(DAY_MS)), NaN),
    isUnread: text.matches(NAME).unless(isOffset),
  };
}

/** The instants from which each offset holds. */
function listChanges(offsetAt: (instant: number) => number): { from: number; offset: number }[] {
  let reached = FIRST_LISTED - MARGIN;
  const changes = [{ from: reached, offset: offsetAt(reached) }];
  while (reached < LAST_LISTED + MARGIN - 1) {
    const { offset } = changes[changes.length - 1];
    let next = Math.min(reached + ZONE_STRIDE_DAYS * DAY_MS, LAST_LISTED + MARGIN - 1);
    if (offsetAt(next) !== offset) {
      while (next - reached > 1) {
        const middle = Math.floor((reached + next) / 2);
        if (offsetAt(middle) === offset) reached = middle;
        else next = middle;
      }
      changes.push({ from: next, offset: offsetAt(next) });
    }
    reached = next;
  }
  return changes;
}

/** `fixed` is what `parseOffsets` makes of `zone`. Of names, only `knownNames` are read. */
export function convertZone(
  date: Tensor,
  zone: Tensor,
  fixed: Reading,
  to: 'local' | 'utc',
  knownNames: string[],
): Reading {
  const changes = knownNames.flatMap((name, index) =>
    listChanges(findZone(name)!).map(({ from, offset }) => ({ from: from + index * SPAN, offset })),
  );
  const offsets = constant('double', [NaN, ...changes.map(({ offset }) => offset)]);
  const position = lookUp(zone, new Map(knownNames.map((name, index) => [name, index])));
  const isListed = fixed.isUnread.and(position.isAbove(-1));
  function offsetAt(instant: Tensor): Tensor {
    const place = position.as('double').times(SPAN).plus(instant);
    return offsets
      .at(countCutsBelow(place.plus(1), [changes.map(({ from }) => from)]))
      .where(isListed, fixed.value);
  }
  function toUtc(): Tensor {
    const [before, after] = [offsetAt(date.minus(DAY_MS)), offsetAt(date.plus(DAY_MS))];
    const isAfter = offsetAt(date.minus(after))
      .is(after)
      .unless(offsetAt(date.minus(before)).is(before));
    return date.minus(after.where(isAfter, before));
  }
  const converted = to === 'local' ? date.plus(offsetAt(date)) : toUtc();
  const value = converted.where(converted.isWithin(Date.UTC(100, 0), Date.UTC(10_000, 0) - 1), NaN);
  const isCovered = isListed.and(date.isWithin(FIRST_LISTED, LAST_LISTED - 1));
  return { value, isUnread: fixed.isUnread.unless(isCovered).unless(date.isNaN()) };
}
