/** How far a share that was measured on some rows may be from the share in all rows like them. */
import type { Interval } from './types.ts';

/** Standard deviations that hold 95% of a normal distribution. */
const Z = 1.959963984540054;

/** Wilson's 95% interval, which stays honest for few rows and for shares near 0 or 1. */
export function shareInterval(share: number, rows: number): Interval {
  const pull = Z ** 2 / rows;
  const centre = (share + pull / 2) / (1 + pull);
  const reach = (Z * Math.sqrt((share * (1 - share) + pull / 4) / rows)) / (1 + pull);
  return { low: Math.max(0, centre - reach), high: Math.min(1, centre + reach) };
}

/** Whether Newcombe's 95% interval for `share - other`, each measured on so many rows, lies above 0. */
export function isClearlyAbove(share: number, other: number, rows: number): boolean {
  const doubt = Math.hypot(share - shareInterval(share, rows).low, shareInterval(other, rows).high - other);
  return share - other > doubt;
}
