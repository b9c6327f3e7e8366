import type { Interval } from '../../app/evaluate/types.ts';

export function formatInterval({ low, high }: Interval): string {
  return `${(100 * low).toFixed(1)}–${(100 * high).toFixed(1)}%`;
}
