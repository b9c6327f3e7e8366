import { sum } from '../../common/arrays.ts';
import { cellText, parseJson } from '../sources/lenient-json.ts';
import type { RowSource } from '../sources/source.ts';

/** A row's JSON text, or its cells. Unlike a message, it holds on to no buffer of its neighbours. */
export type KeptValues = string | { columns: string[]; cells: string[] };

/** The values of a window's kept rows. Most rows have the same columns, which are then stored once. */
interface StoredSources {
  layouts: string[][];
  /** JSON text; or the position of a layout, then the cells; or null if the values are not kept. */
  rows: (string | [number, ...string[]] | null)[];
}

export function keepValues(source: RowSource): KeptValues {
  return 'json' in source
    ? source.json.toString()
    : { columns: source.columns, cells: source.values.map(cellText) };
}

export function sizeOf(values: KeptValues): number {
  return typeof values === 'string' ? values.length : sum(values.cells.map(({ length }) => length));
}

function sameColumns(left: string[], right: string[]): boolean {
  return (
    left === right || (left.length === right.length && left.every((name, index) => name === right[index]))
  );
}

export function packSources(sources: (KeptValues | null)[]): string {
  const layouts: string[][] = [];
  const rows = sources.map((source) => {
    if (source === null || typeof source === 'string') return source;
    let layout = layouts.length - 1;
    while (layout >= 0 && !sameColumns(layouts[layout], source.columns)) layout--;
    if (layout < 0) layout = layouts.push(source.columns) - 1;
    return [layout, ...source.cells];
  });
  return JSON.stringify({ layouts, rows });
}

export function unpackSource(json: string, index: number): { column: string; value: string }[] | null {
  const { layouts, rows } = JSON.parse(json) as StoredSources;
  const row = rows[index];
  if (!row) return null;
  if (typeof row === 'string') {
    return Object.entries(parseJson(row) as object).map(([column, value]) => ({
      column,
      value: cellText(value),
    }));
  }
  const [layout, ...cells] = row;
  return layouts[layout].map((column, position) => ({ column, value: cells[position] }));
}
