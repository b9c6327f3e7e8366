import type { Results } from '../../app/api.ts';
import type { ImportPreview } from '../../app/api/data.ts';
import { counted, formatCount, listNames } from '../../app/common/wording.ts';
import { describeRejection } from '../../app/ingest/rejection-summary.ts';
import type { Profile, ValueCount } from '../../app/profile/types.ts';
import type { DatasetInfo } from '../../app/store/types.ts';
import { formatTable, left, right } from './table.ts';
import { formatBytes, harmless, shorten } from './text.ts';

const TOP_VALUES_SHOWN = 3;
const PREVIEW_VALUES_SHOWN = 4;
const PREVIEW_LINES_SHOWN = 8;
const LONGEST_LINE = 100;
const LONGEST_VALUE = 20;

export function describeImport({ name, rows, columns, rejectedRows }: DatasetInfo): string {
  const size = `${counted(rows, 'row')}, ${counted(columns.length, 'column')}`;
  return `Imported "${harmless(name)}": ${size}, ${counted(rejectedRows, 'rejected row')}.`;
}

function describeLayout({ format, delimiter, encoding, skipLines, header }: ImportPreview['layout']): string {
  const csv = [
    'CSV',
    `separated by ${JSON.stringify(delimiter)}`,
    header ? 'with a header' : 'without a header',
  ];
  const skipped = skipLines > 0 ? [`after ${counted(skipLines, 'line')}`] : [];
  return [...(format === 'csv' ? csv : ['JSON Lines']), ...skipped, `in ${encoding}`].join(', ');
}

/** A line for each column, since a table of many is too wide for a terminal. */
export function describeImportPreview(preview: ImportPreview): string {
  const { name, fileCount, bytes, layout, lines, columns, rows, rejected } = preview;
  const firstValues = (column: number): string =>
    rows
      .slice(0, PREVIEW_VALUES_SHOWN)
      .map((row) => shorten(row[column].trim(), LONGEST_VALUE))
      .join(' | ');
  const table = formatTable(
    [...columns.entries()],
    [
      left('Column', ([, column]) => column.name),
      left('Kind', ([, { kind }]) => kind),
      left('Read as', ([, { kind, dateOrder, decimalMark }]) => {
        if (kind === 'date') return dateOrder === 'day-first' ? dateOrder : '';
        return kind === 'number' && decimalMark === ',' ? 'decimal comma' : '';
      }),
      left('First values', ([position]) => firstValues(position)),
    ],
  );
  const rawLines = lines.slice(0, PREVIEW_LINES_SHOWN).map((line) => harmless(shorten(line, LONGEST_LINE)));
  return [
    harmless(`"${name}": ${counted(fileCount, 'file')}, ${formatBytes(bytes)}. ${describeLayout(layout)}.`),
    '',
    ...(rows.length > 0 ? [table] : rawLines),
    ...rejected.map((row) => harmless(describeRejection(row))),
  ].join('\n');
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

function listCounts(counts: ValueCount[]): string {
  return counts
    .slice(0, TOP_VALUES_SHOWN)
    .map(({ value, count }) => `${shorten(value, LONGEST_VALUE)} (${formatCount(count)})`)
    .join(', ');
}

export function describeProfile({ rows, duplicateRows, keys, columns }: Profile): string {
  const withWords = columns.filter(({ missingCounts }) => missingCounts.length > 0);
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
      left('Most frequent', ({ top }) => listCounts(top)),
    ]),
    ...(withWords.length > 0
      ? ['', 'Counted as missing, besides empty cells (change it with --column-missing):']
      : []),
    ...withWords.map(({ name, missingCounts }) => harmless(`  ${name}: ${listCounts(missingCounts)}`)),
  ].join('\n');
}
