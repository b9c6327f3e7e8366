import { sharedArray } from '../common/arrays.ts';
import { Random } from '../common/random.ts';
import { valueReader } from '../ingest/chunk.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { trimCell } from './cell-text.ts';

/** Some rows of a data set. */
export interface RowSample {
  /** Ascending. */
  rows: Int32Array;
  /** For each of them, the position in the sample of the first row that equals it, which may be its own. */
  originals: Int32Array;
}

/** One column of a sample. */
export interface ColumnSample {
  /** Trimmed and distinct. */
  values: string[];
  counts: number[];
  /** For each row, the position of its value. */
  codes: Int32Array;
}

/** Up to `count` ascending numbers below `total`: one at random from each of `count` equal stretches. */
export function spreadSample(total: number, count: number, seed: number): Int32Array {
  const random = new Random(seed);
  const picks = sharedArray(Int32Array, Math.min(total, count));
  const stretch = total / picks.length;
  for (let index = 0; index < picks.length; index++) {
    const start = Math.floor(index * stretch);
    picks[index] = start + random.below(Math.floor((index + 1) * stretch) - start);
  }
  return picks;
}

/** For each chunk that holds some of `rows`, the stretch of `rows` that lies in it. */
function* byChunk(
  file: DatasetFile,
  rows: Int32Array,
): Generator<[chunk: number, start: number, end: number]> {
  let start = 0;
  for (const chunk of file.chunks) {
    let end = start;
    while (end < rows.length && rows[end] < chunk.firstRow + chunk.rows) end++;
    if (end > start) yield [chunk.index, start, end];
    start = end;
  }
}

export function describeSample(file: DatasetFile, rows: Int32Array): RowSample {
  const originals = sharedArray(Int32Array, rows.length);
  const firstWith = new Map<number, number>();
  for (const [chunk, start, end] of byChunk(file, rows)) {
    const fingerprints = file.fingerprints(chunk);
    for (let index = start; index < end; index++) {
      const word = 2 * (rows[index] - file.chunks[chunk].firstRow);
      // As many of the 64 bits as a number holds.
      const key = fingerprints[word] * 2 ** 21 + (fingerprints[word + 1] >>> 11);
      originals[index] = firstWith.get(key) ?? index;
      if (originals[index] === index) firstWith.set(key, index);
    }
  }
  return { rows, originals };
}

export function sampleColumn(file: DatasetFile, column: number, rows: Int32Array): ColumnSample {
  const sample: ColumnSample = { values: [], counts: [], codes: new Int32Array(rows.length) };
  const positions = new Map<string, number>();

  function positionOf(value: string): number {
    const known = positions.get(value);
    if (known !== undefined) return known;
    positions.set(value, sample.values.length);
    sample.counts.push(0);
    return sample.values.push(value) - 1;
  }

  for (const [chunk, start, end] of byChunk(file, rows)) {
    const { firstRow } = file.chunks[chunk];
    const { dictionary, codes } = file.pick(
      column,
      chunk,
      rows.slice(start, end).map((row) => row - firstRow),
    );
    const read = valueReader(dictionary, codes.length);
    const known = new Int32Array(dictionary.size).fill(-1);
    codes.forEach((code, index) => {
      if (known[code] < 0) known[code] = positionOf(trimCell(read(code)));
      sample.codes[start + index] = known[code];
      sample.counts[known[code]]++;
    });
  }
  return sample;
}
