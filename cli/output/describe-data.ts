import type { Results } from '../../app/api.ts';
import { counted, formatCount, listNames } from '../../app/common/wording.ts';
import type { ColumnProfile, Profile } from '../../app/profile/types.ts';
import type { DatasetInfo } from '../../app/store/types.ts';
import { formatTable, left, right } from './table.ts';
import { formatBytes, harmless, shorten } from './text.ts';

const TOP_VALUES_SHOWN = 3;
const LONGEST_VALUE = 20;

export function describeImport({ name, rows, columns, rejectedRows }: DatasetInfo): string {
  const size = `${counted(rows, 'row')}, ${counted(columns.length, 'column')}`;
  return `Imported "${harmless(name)}": ${size}, ${counted(rejectedRows, 'rejected row')}.`;
}

export function describeDatasets(datasets: DatasetInfo[]): string {
  if (datasets.length === 0) return 'No data sets yet. Add one with "riparian import" or "riparian sample".';
  return formatTable(datasets, [
    left('Name', ({ name }) => name),
    right('Rows', ({ rows }) => formatCount(rows)),
    right('Columns', ({ columns }) => formatCount(columns.length)),
    right('Rejected', ({ rejectedRows }) => formatCount(rejectedRows)),
    right('Size', ({ bytes }) => formatBytes(bytes)),
    left('Source', ({ source }) => source),
  ]);
}

export function describeSample({ train, replay, target }: Results['createSample']): string {
  return [
    describeImport(train),
    describeImport(replay),
    '',
    'These parking tickets are synthetic. Next:',
    `  riparian train "${train.name}" --target "${target}" --name tickets`,
    `  riparian monitor tickets --replay "${replay.name}" --rate 500`,
  ].join('\n');
}

function listTopValues({ top }: ColumnProfile): string {
  return top
    .slice(0, TOP_VALUES_SHOWN)
    .map(({ value, count }) => `${shorten(value, LONGEST_VALUE)} (${formatCount(count)})`)
    .join(', ');
}

export function describeProfile({ rows, duplicateRows, keys, columns }: Profile): string {
  return [
    `${counted(rows, 'row')}, ${counted(columns.length, 'column')}, ${counted(duplicateRows, 'duplicate row')}.`,
    `Candidate keys: ${keys.length === 0 ? 'none' : harmless(listNames(keys))}.`,
    '',
    formatTable(columns, [
      left('Column', ({ name }) => name),
      left('Kind', ({ kind }) => kind),
      right('Missing', ({ missing }) => formatCount(missing)),
      right('Malformed', ({ malformed }) => formatCount(malformed)),
      right('Distinct', ({ distinct }) => formatCount(distinct)),
      left('Most frequent', listTopValues),
    ]),
  ].join('\n');
}
