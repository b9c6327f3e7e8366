import type { ColumnKind } from '../../app/profile/types.ts';
import { formatNumber } from '../format.ts';

const MILLISECONDS_PER_MINUTE = 60_000;

/** A position on a histogram's scale, as the column would spell it. */
export function formatMeasure(kind: ColumnKind, value: number): string {
  if (kind === 'date') return new Date(value).toISOString().split('T')[0];
  if (kind === 'time') return new Date(value * MILLISECONDS_PER_MINUTE).toISOString().slice(11, 16);
  return formatNumber(value);
}
