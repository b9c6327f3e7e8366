/**
 * Exact counts of a column's values, from the dictionaries of its chunks. So that memory stays
 * bounded, a column with very many values is counted in shares, each value belonging to one by its hash.
 */
import { viewOf } from '../common/arrays.ts';
import { scramble } from '../common/random.ts';
import type { Checkpoint } from '../common/worker-job.ts';
import { type Dictionary, valueReader } from '../ingest/chunk.ts';
import type { ValueTable } from '../ingest/value-table.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { isBlank } from './cell-text.ts';
import type { ValueCount } from './types.ts';

export interface Share {
  index: number;
  of: number;
}

export function sharesOf(amount: number, amountPerShare: number): Share[] {
  const of = Math.max(1, Math.ceil(amount / amountPerShare));
  return Array.from({ length: of }, (_, index) => ({ index, of }));
}

/** The share that a 32-bit hash belongs to. */
export function shareIndex(hash: number, shares: number): number {
  return ((hash >>> 16) * shares) >>> 16;
}

function hashValue(source: DataView, start: number, length: number): number {
  let hash = length;
  for (let position = 0; position < length; position += 4) {
    const bytesPastEnd = Math.max(0, position + 4 - length);
    hash = scramble(hash ^ (source.getInt32(start + position, true) << (8 * bytesPastEnd)));
  }
  return hash;
}

/** Adds the trimmed values of one share to `table`. `counts` says how many rows hold each. */
export function addValues(table: ValueTable, dictionary: Dictionary, counts: Int32Array, share: Share): void {
  const { text, offsets, size } = dictionary;
  const source = viewOf(text);
  for (let code = 0; code < size; code++) {
    if (counts[code] === 0) continue;
    let start = offsets[code];
    let end = offsets[code + 1];
    while (start < end && isBlank(text[start])) start++;
    while (end > start && isBlank(text[end - 1])) end--;
    if (share.of > 1 && shareIndex(hashValue(source, start, end - start), share.of) !== share.index) continue;
    table.add(source, start, end - start, counts[code]);
  }
}

/** Refills `table` with one share of a column's values. With `chosen`, only rows where it is 1 count. */
export function countValues(
  table: ValueTable,
  file: DatasetFile,
  column: number,
  share: Share,
  checkpoint: Checkpoint,
  chosen?: Uint8Array,
): void {
  table.clear();
  for (const { index, firstRow } of file.chunks) {
    checkpoint();
    if (chosen) {
      const { dictionary, codes } = file.column(column, index);
      addValues(table, dictionary, countChosen(codes, dictionary.size, chosen.subarray(firstRow)), share);
    } else {
      const dictionary = file.dictionary(column, index);
      addValues(table, dictionary, dictionary.counts, share);
    }
  }
}

function countChosen(codes: Uint16Array, size: number, chosen: Uint8Array): Int32Array {
  const counts = new Int32Array(size);
  for (let row = 0; row < codes.length; row++) counts[codes[row]] += chosen[row];
  return counts;
}

/** The `count` most frequent values, in no order. Among equals, those that came first. */
export function mostFrequent(table: ValueTable, count: number): ValueCount[] {
  const { size, counts } = table;
  const least = size <= count ? 0 : counts.slice(0, size).sort()[size - count];
  let tiesWanted = count;
  for (let code = 0; code < size; code++) if (counts[code] > least) tiesWanted--;
  const read = valueReader(table, count);
  const values: ValueCount[] = [];
  for (let code = 0; code < size; code++) {
    if (counts[code] > least || (counts[code] === least && tiesWanted-- > 0)) {
      values.push({ value: read(code), count: counts[code] });
    }
  }
  return values;
}
