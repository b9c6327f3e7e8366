import type { WindowSize } from '../../../app/stream/types.ts';
import { countOf } from '../../format.ts';

export const WINDOW_SIZES: WindowSize[] = [
  ...[250, 500, 1000, 2000, 5000, 10_000].map((milliseconds) => ({ milliseconds })),
  ...[100, 500, 1000, 10_000, 50_000, 100_000].map((rows) => ({ rows })),
];

export const DEFAULT_WINDOW_SIZE = WINDOW_SIZES[1];

export function describeWindowSize(size: WindowSize): string {
  return 'rows' in size ? countOf(size.rows, 'row') : `${size.milliseconds / 1000} s`;
}
