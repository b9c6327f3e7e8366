import { noSuchColumn } from '../common/no-such-column.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import { trimCell } from './cell-text.ts';
import type { Spelling } from './spelling.ts';

/** For each column, what the user said about its spelling. */
export function chosenSpellings(columns: string[], read: ReadOptions): Partial<Spelling>[] {
  const byName = new Map<string, Partial<Spelling>>();
  for (const { name, ...choice } of read.columns ?? []) {
    if (!columns.includes(name.trim())) throw noSuchColumn(name, columns);
    byName.set(name.trim(), { ...byName.get(name.trim()), ...choice });
  }
  return columns.map((name) => {
    const own = byName.get(name);
    const words = own?.missingWords ?? read.missingWords;
    return {
      decimalMark: own?.decimalMark ?? read.decimalMark,
      dateOrder: own?.dateOrder ?? read.dateOrder,
      missingWords: words && [...new Set(words.map(trimCell))].filter((word) => word !== ''),
    };
  });
}
