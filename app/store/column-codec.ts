/**
 * A column chunk as two blobs. The codes are bit-packed. The dictionary is its size (4 bytes), the
 * packed lengths, the packed counts, and the text.
 */
import { viewOf } from '../common/arrays.ts';
import type { ColumnChunk, Dictionary } from '../ingest/chunk.ts';
import { pack, unpack } from './bit-packing.ts';

export interface EncodedColumn {
  dictionary: Uint8Array;
  codes: Uint8Array;
}

const SIZE_BYTES = 4;

export function encodeColumn({ dictionary, codes }: ColumnChunk): EncodedColumn {
  return { dictionary: encodeDictionary(dictionary), codes: pack(codes, Math.max(0, dictionary.size - 1)) };
}

function encodeDictionary({ size, text, offsets, counts }: Dictionary): Uint8Array {
  const lengths = new Int32Array(size);
  let longest = 0;
  let mostRows = 0;
  for (let code = 0; code < size; code++) {
    lengths[code] = offsets[code + 1] - offsets[code];
    longest = Math.max(longest, lengths[code]);
    mostRows = Math.max(mostRows, counts[code]);
  }
  const packedLengths = pack(lengths, longest);
  const packedCounts = pack(counts, mostRows);
  const textStart = SIZE_BYTES + packedLengths.length + packedCounts.length;
  const bytes = new Uint8Array(textStart + offsets[size]);
  viewOf(bytes).setUint32(0, size, true);
  bytes.set(packedLengths, SIZE_BYTES);
  bytes.set(packedCounts, SIZE_BYTES + packedLengths.length);
  bytes.set(text, textStart);
  return bytes;
}

export function decodeDictionary(bytes: Uint8Array): Dictionary {
  const size = viewOf(bytes).getUint32(0, true);
  const offsets = new Int32Array(size + 1);
  const counts = new Int32Array(size);
  let position = SIZE_BYTES;
  position += unpack(bytes.subarray(position), offsets.subarray(1));
  position += unpack(bytes.subarray(position), counts);
  for (let code = 0; code < size; code++) offsets[code + 1] += offsets[code];
  return { size, text: bytes.subarray(position), offsets, counts };
}

/** Fills `codes`, which has one place for each row. */
export function decodeColumn(column: EncodedColumn, codes: Uint16Array): ColumnChunk {
  unpack(column.codes, codes);
  return { dictionary: decodeDictionary(column.dictionary), codes };
}
