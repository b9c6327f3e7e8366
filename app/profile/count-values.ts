/**
 * Exact counts of a column's trimmed values, from the dictionaries of its chunks. So that memory stays
 * bounded, a column with very many values is counted in shares, each value belonging to one by its hash.
 */
import { sum } from '../common/arrays.ts';
import type { Checkpoint } from '../common/worker-job.ts';
import { LARGEST_BLOCK_BYTES } from '../ingest/blocks.ts';
import { type Dictionary, dictionaryOf, valueReader } from '../ingest/chunk.ts';
import { MAX_CHUNK_ROWS } from '../ingest/limits.ts';
import { ValueTable } from '../ingest/value-table.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import type { ValueCount } from './types.ts';

export interface Share {
  index: number;
  of: number;
}

export function sharesOf(amount: number, amountPerShare: number): Share[] {
  const of = Math.max(1, Math.ceil(amount / amountPerShare));
  return Array.from({ length: of }, (_, index) => ({ index, of }));
}

/** A column is counted in one share for every so many bytes of its dictionaries. */
export const DICTIONARY_BYTES_PER_SHARE = 40 * 1024 * 1024;

/** Well above what a share can hold: few values are shorter than four bytes, and shares are about even. */
const CAPACITY = {
  values: DICTIONARY_BYTES_PER_SHARE / 4 + 2 ** 22,
  textBytes: 3 * DICTIONARY_BYTES_PER_SHARE + LARGEST_BLOCK_BYTES,
};
const WHOLE: Share = { index: 0, of: 1 };

export interface CountedValues {
  missing: number;
  /** The rows of each missing word. */
  wordCounts: number[];
  /** Without the missing ones. It holds until the next count. */
  values: Dictionary;
}

export interface CountRequest {
  column: number;
  missingWords: string[];
  share: Share;
  /** By row, 1 if it counts. Without it, all rows do. */
  chosen?: Uint8Array;
}

export class ValueCounter {
  private readonly table = new ValueTable(CAPACITY, {
    sourceText: LARGEST_BLOCK_BYTES,
    sourceOffsets: 4 * (MAX_CHUNK_ROWS + 1),
    sourceRows: 4 * MAX_CHUNK_ROWS,
    room: 3 * 8 * (MAX_CHUNK_ROWS + 1),
  });
  private readonly file: DatasetFile;
  private readonly checkpoint: Checkpoint;

  constructor(file: DatasetFile, checkpoint: Checkpoint) {
    this.file = file;
    this.checkpoint = checkpoint;
  }

  count({ column, missingWords, share, chosen }: CountRequest): CountedValues {
    const { file, table } = this;
    // The shares of a column are of about one size.
    table.call.clearTable(share.of > 1 ? table.call.tableSize() : 0);
    // Added first, once each, the missing values take the first codes.
    this.add(dictionaryOf(['', ...missingWords]), WHOLE);
    const missingCodes = table.call.tableSize();

    for (const { index, firstRow } of file.chunks) {
      this.checkpoint();
      this.add(
        chosen ? countChosen(file, column, index, chosen.subarray(firstRow)) : file.dictionary(column, index),
        share,
      );
    }
    const { size, text, offsets, counts } = table.dictionary();
    return {
      missing: sum(counts.subarray(0, missingCodes)) - missingCodes,
      wordCounts: Array.from(counts.subarray(1, missingCodes), (count) => count - 1),
      values: {
        size: size - missingCodes,
        text,
        offsets: offsets.subarray(missingCodes),
        counts: counts.subarray(missingCodes),
      },
    };
  }

  private add({ size, text, offsets, counts }: Dictionary, share: Share): void {
    const { call, at, buffer } = this.table;
    const held = this.table.dictionary();
    if (held.size + size > CAPACITY.values || held.text.length + offsets[size] > CAPACITY.textBytes) {
      throw new Error('A share of a column is far larger than its hash should allow.');
    }
    new Uint8Array(buffer, at.sourceText).set(text);
    new Int32Array(buffer, at.sourceOffsets).set(offsets);
    new Int32Array(buffer, at.sourceRows).set(counts);
    call.addDictionary(at.sourceText, at.sourceOffsets, at.sourceRows, size, share.index, share.of, at.room);
  }
}

function countChosen(file: DatasetFile, column: number, chunk: number, chosen: Uint8Array): Dictionary {
  const { dictionary, codes } = file.column(column, chunk);
  const { counts } = dictionary;
  // Most rows are chosen, so it is quicker to take away those that are not.
  for (let row = 0; row < codes.length; row++) if (chosen[row] === 0) counts[codes[row]]--;
  return dictionary;
}

/** The `wanted` most frequent values, in no order. Among equals, those that came first. */
export function mostFrequent(values: Dictionary, wanted: number): ValueCount[] {
  const { size, counts } = values;
  const least = leastOfLargest(counts, wanted);
  let tiesWanted = wanted;
  for (let code = 0; code < size; code++) if (counts[code] > least) tiesWanted--;
  const read = valueReader(values, wanted);
  const frequent: ValueCount[] = [];
  for (let code = 0; code < size; code++) {
    if (counts[code] > least || (counts[code] === least && tiesWanted-- > 0)) {
      frequent.push({ value: read(code), count: counts[code] });
    }
  }
  return frequent;
}

/** The smallest of the `wanted` largest counts. It sorts only those that can still be among them. */
function leastOfLargest(counts: Int32Array, wanted: number): number {
  const candidates = new Int32Array(2 * wanted);
  let filled = wanted;
  let least = 0;
  const keepLargest = (): void => {
    candidates.subarray(0, filled).sort();
    candidates.copyWithin(0, filled - wanted, filled);
    filled = wanted;
    least = candidates[0];
  };
  for (let code = 0; code < counts.length; code++) {
    if (counts[code] <= least) continue;
    candidates[filled++] = counts[code];
    if (filled === candidates.length) keepLargest();
  }
  keepLargest();
  return least;
}
