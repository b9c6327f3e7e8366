import type { ReadOptions } from '../ingest/read-options.ts';
import { trimCell } from './cell-text.ts';
import { chosenSpellings } from './chosen-spelling.ts';
import { type ColumnReading, inferKind } from './infer-kind.ts';
import { type Clues, type SettledSpelling, settleSpellings } from './spelling-clues.ts';

export type JudgedColumn = { name: string; clues: Clues } & ColumnReading & SettledSpelling;

/** The kind and spelling of each column, as a profile would find them if the table had only these rows. */
export function judgeColumns(names: string[], rows: string[][], read: ReadOptions): JudgedColumn[] {
  const chosen = chosenSpellings(names, read);
  const firstWith = new Map<string, number>();
  const originals = Int32Array.from(rows, (row, index) => {
    const key = JSON.stringify(row);
    if (!firstWith.has(key)) firstWith.set(key, index);
    return firstWith.get(key)!;
  });
  const sample = { rows: originals.map((_, index) => index), originals };
  const readings = names.map((_, column) => {
    const counts = new Map<string, number>();
    for (const value of rows.map((row) => trimCell(row[column])))
      counts.set(value, (counts.get(value) ?? 0) + 1);
    const values = { values: [...counts.keys()], counts: [...counts.values()] };
    return inferKind(values, sample, rows.length, chosen[column]);
  });
  const settled = settleSpellings(readings.map(({ clues }, column) => ({ clues, chosen: chosen[column] })));
  return names.map((name, column) => ({ name, ...readings[column], ...settled[column] }));
}
