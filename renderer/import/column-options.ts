import type { ReadOptions } from '../../app/ingest/read-options.ts';

export type ColumnSpelling = Omit<NonNullable<ReadOptions['columns']>[number], 'name'>;

export function withColumnSpelling(read: ReadOptions, name: string, change: ColumnSpelling): ReadOptions {
  const columns = read.columns ?? [];
  const changed = { ...columns.find((column) => column.name === name), ...change, name };
  return { ...read, columns: [...columns.filter((column) => column.name !== name), changed] };
}

/** What was said about a column follows it to its new name. */
export function withColumnNames(read: ReadOptions, before: string[], names: string[]): ReadOptions {
  const columns = read.columns?.map((column) => ({
    ...column,
    name: names[before.indexOf(column.name)] ?? column.name,
  }));
  return { ...read, names, columns };
}

export const formatWords = (words: string[]): string => words.join(', ');

export function parseWords(text: string): string[] {
  return [...new Set(text.split(',').map((word) => word.trim()))].filter((word) => word !== '');
}
