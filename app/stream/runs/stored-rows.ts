import { cellText } from '../sources/lenient-json.ts';
import type { NamedValues } from '../sources/source.ts';

/** The values of a window's kept rows. Most rows have the same columns, which are then stored once. */
interface StoredSources {
  layouts: string[][];
  /** Each is the position of its layout, then its values. Null for a row whose values are not kept. */
  rows: ([number, ...string[]] | null)[];
}

/** Past this many characters a window keeps no more values, however large its messages are. */
const MOST_CHARACTERS = 4_000_000;

function sameColumns(left: string[], right: string[]): boolean {
  return (
    left === right || (left.length === right.length && left.every((name, index) => name === right[index]))
  );
}

export function packSources(sources: (NamedValues | null)[]): string {
  const layouts: string[][] = [];
  let characters = 0;
  const rows = sources.map((source) => {
    if (!source || characters > MOST_CHARACTERS) return 'null';
    let layout = layouts.length - 1;
    while (layout >= 0 && !sameColumns(layouts[layout], source.columns)) layout--;
    if (layout < 0) layout = layouts.push(source.columns) - 1;
    const row = JSON.stringify([layout, ...source.values.map(cellText)]);
    characters += row.length;
    return row;
  });
  return `{"layouts":${JSON.stringify(layouts)},"rows":[${rows.join()}]}`;
}

export function unpackSource(json: string, index: number): { column: string; value: string }[] | null {
  const { layouts, rows } = JSON.parse(json) as StoredSources;
  if (!rows[index]) return null;
  const [layout, ...values] = rows[index];
  return layouts[layout].map((column, position) => ({ column, value: values[position] }));
}
