/** Tells the numbers and dates that stand for "no value" by how they lie among the others. */
import { sum } from '../common/arrays.ts';
import { DAY_MS } from '../profile/dates.ts';
import { bulkOf, distanceFrom } from './bulk.ts';
import {
  NOTICEABLE_SHARE,
  PLACEHOLDER_DISTANCE,
  PLACEHOLDER_MIN_ROWS,
  PLACEHOLDER_MIN_STEPS,
  PLACEHOLDER_SPIKE,
  PLACEHOLDER_TAIL,
} from './thresholds.ts';

export interface OddQuantity {
  quantity: number;
  /** It could also be a real value. */
  doubtful: boolean;
}

/** The ends of 16- and 32-bit integers, which instruments and databases write for no reading. */
const INTEGER_LIMITS = [15, 16, 31, 32].flatMap((bits) => [2 ** bits - 1, -(2 ** bits)]);

/** 0, -1, 99, -999.9, 88888888 and their like, and the 97 and 98 of surveys. */
function isStockNumber(quantity: number): boolean {
  return (
    /^(0|-[19]|9+[78]|-?99+(\.9+)?|-?(\d)\3{3,})$/.test(String(quantity)) || INTEGER_LIMITS.includes(quantity)
  );
}

/** Midnight at the turn of a year, where calendars start and end. Spreadsheets count from 30 December. */
function isStockDate(quantity: number): boolean {
  return quantity % DAY_MS === 0 && /-(01-01|12-3[01])T/.test(new Date(quantity).toISOString());
}

export const IS_STOCK = { number: isStockNumber, date: isStockDate };

/** `counts` has the rows of each distinct quantity. */
export function findOddQuantities(counts: Map<number, number>, format: 'number' | 'date'): OddQuantity[] {
  const rowsOf = (quantity: number): number => counts.get(quantity)!;
  const suspects = [...counts.keys()].filter(
    (quantity) => rowsOf(quantity) >= PLACEHOLDER_MIN_ROWS && IS_STOCK[format](quantity),
  );
  const others = new Set(counts.keys());
  suspects.forEach((quantity) => others.delete(quantity));
  if (others.size < 3) return [];

  const rows = sum(counts.values());
  const bulk = bulkOf(others, PLACEHOLDER_TAIL);
  const otherCounts = Int32Array.from(others, rowsOf).sort();
  const [usualRows, mostRows] = [otherCounts[others.size >> 1], otherCounts[others.size - 1]];
  const remote = [...others].filter(
    (quantity) =>
      distanceFrom(bulk, quantity) >= PLACEHOLDER_DISTANCE.anyValue &&
      rowsOf(quantity) >= Math.max(NOTICEABLE_SHARE * rows, PLACEHOLDER_SPIKE * usualRows),
  );
  remote.forEach((quantity) => others.delete(quantity));
  const ordinary = [...others];

  /** The end of a long tail has other values near it. */
  function standsAlone(quantity: number, distance: number): boolean {
    const near = ordinary.filter(
      (other) => other < bulk.low === quantity < bulk.low && distanceFrom(bulk, other) > distance / 2,
    );
    return (
      distance * others.size >= PLACEHOLDER_MIN_STEPS &&
      rowsOf(quantity) >= PLACEHOLDER_SPIKE * sum(near.map(rowsOf))
    );
  }

  /** Close to the others, it takes a spike: a lone negative number, or a date that outdoes all the rest. */
  function isSpike(quantity: number): boolean {
    if (format === 'date') return rowsOf(quantity) >= PLACEHOLDER_SPIKE * mostRows;
    return (
      quantity < 0 &&
      rowsOf(quantity) >= PLACEHOLDER_SPIKE * usualRows &&
      ordinary.every((other) => other >= 0)
    );
  }

  const judged = suspects.flatMap((quantity): OddQuantity[] => {
    const distance = distanceFrom(bulk, quantity);
    if (distance >= PLACEHOLDER_DISTANCE.doubtful && standsAlone(quantity, distance)) {
      const isAmountOfNone = quantity === 0 && format === 'number';
      if (distance >= PLACEHOLDER_DISTANCE[isAmountOfNone ? 'clearZero' : 'clear'])
        return [{ quantity, doubtful: false }];
      // An amount that is mostly 0 is usually just that.
      if (2 * rowsOf(quantity) < rows) return [{ quantity, doubtful: true }];
    }
    return isSpike(quantity) ? [{ quantity, doubtful: true }] : [];
  });
  return [...judged, ...remote.map((quantity) => ({ quantity, doubtful: false }))];
}
