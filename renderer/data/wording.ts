import type { Coverage, Group } from '../../app/explore/types.ts';
import type { ColumnKind } from '../../app/profile/types.ts';
import { countOf, formatCount } from '../format.ts';
import { formatMeasure } from './measure-format.ts';

export function describeCoverage({ rowsRead, rows }: Coverage): string {
  return rowsRead < rows
    ? `A sample of ${formatCount(rowsRead)} of ${countOf(rows, 'row')}`
    : `All ${countOf(rows, 'row')}`;
}

export function describeGroup(group: Group, kind: ColumnKind = 'category'): string {
  if (group.type === 'value') return group.value;
  if (group.type === 'missing') return 'Missing';
  if (group.type === 'other') return 'Others';
  const [from, to] = [group.from, group.to].map((end) => (end === null ? null : formatMeasure(kind, end)));
  if (from === null) return to === null ? 'Any value' : `Below ${to}`;
  return to === null ? `${from} and up` : `${from} to ${to}`;
}
