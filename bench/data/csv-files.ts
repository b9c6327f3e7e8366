/** Derives plain CSV files from any that Riparian reads. Rows that it rejects are left out, for everyone. */
import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { CsvLayout } from '../../app/ingest/header.ts';
import { readRows } from '../../app/ingest/table.ts';
import { ABSENT, findColumn } from '../../app/recipe/find-column.ts';
import { csvTable } from '../../app/store/split-table.ts';

const TEST_SHARE = 0.2;

export interface Selection {
  /** The columns to write, by default the source's. One that the source lacks is left empty. */
  columns?: string[];
  keep?: (line: string) => boolean;
  mostRows?: number;
}

/** Decided by the row's text alone, so that duplicates fall on one side. */
export function isHeldOut(line: string): boolean {
  return createHash('sha1').update(line).digest().readUInt32LE() < TEST_SHARE * 2 ** 32;
}

function csvLine(cells: string[]): string {
  const fields = cells.map((cell) => (/[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell));
  return `${fields.join(',')}\n`;
}

async function* selectText(source: CsvLayout, selection: Selection): AsyncGenerator<string> {
  const { columns = source.columns, keep = () => true, mostRows = Infinity } = selection;
  const positions = columns.map((name) => findColumn(source.columns, name, columns));
  yield csvLine(columns);
  let wanted = mostRows;
  for await (const { rows } of readRows(csvTable(source))) {
    const lines = rows.map((row) => csvLine(positions.map((place) => (place === ABSENT ? '' : row[place]))));
    const kept = lines.filter(keep).slice(0, wanted);
    yield kept.join('');
    wanted -= kept.length;
    if (wanted === 0) return;
  }
}

/** A path that ends in .gz is written gzipped. */
export async function copyRows(source: CsvLayout, path: string, selection: Selection): Promise<void> {
  const text = selectText(source, selection);
  const file = createWriteStream(path);
  await (path.endsWith('.gz') ? pipeline(text, createGzip(), file) : pipeline(text, file));
}
