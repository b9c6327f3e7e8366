import { isAscii } from 'node:buffer';
import { bytesOf } from '../common/arrays.ts';
import type { RejectedRow } from './types.ts';

/** The distinct values of one column in one chunk, as they were written. */
export interface Dictionary {
  size: number;
  /** The UTF-8 of all values, one after another. */
  text: Uint8Array;
  /** Value `code` runs from `offsets[code]` to `offsets[code + 1]`. */
  offsets: Int32Array;
  /** The rows that hold each value. */
  counts: Int32Array;
}

export interface ColumnChunk {
  dictionary: Dictionary;
  /** For each row, the position of its value in the dictionary. */
  codes: Uint16Array;
}

export interface PlacedRejection extends RejectedRow {
  /** How many good rows of the chunk come before it. */
  rowsBefore: number;
}

/** Consecutive rows of a table, column by column. It can be read until the next chunk is. */
export interface Chunk {
  rows: number;
  column(index: number): ColumnChunk;
  rejected: PlacedRejection[];
}

/** Returns the function that gives a dictionary's values as text. It expects to be called `reads` times. */
export function valueReader(
  dictionary: Dictionary,
  reads: number = dictionary.size,
): (code: number) => string {
  const { text, offsets, size } = dictionary;
  const bytes = bytesOf(text);
  if (reads * 8 < size || !isAscii(bytes))
    return (code) => bytes.toString('utf8', offsets[code], offsets[code + 1]);
  // For many values, slicing one string is several times quicker than decoding each.
  const all = bytes.toString('latin1');
  return (code) => all.slice(offsets[code], offsets[code + 1]);
}

export function readValues(dictionary: Dictionary): string[] {
  const read = valueReader(dictionary);
  const values = new Array<string>(dictionary.size);
  for (let code = 0; code < values.length; code++) values[code] = read(code);
  return values;
}

export function dictionaryOf(
  values: string[],
  counts: Int32Array = new Int32Array(values.length).fill(1),
): Dictionary {
  const offsets = new Int32Array(values.length + 1);
  values.forEach((value, code) => (offsets[code + 1] = offsets[code] + Buffer.byteLength(value)));
  return { size: values.length, text: Buffer.from(values.join('')), offsets, counts };
}

export function constantColumn(value: string, rows: number): ColumnChunk {
  const dictionary = rows > 0 ? dictionaryOf([value], Int32Array.of(rows)) : dictionaryOf([]);
  return { dictionary, codes: new Uint16Array(rows) };
}
