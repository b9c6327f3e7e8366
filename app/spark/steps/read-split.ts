import { range } from '../../common/arrays.ts';
import { deriveSeed, scramble } from '../../common/random.ts';
import { BlockParser } from '../../ingest/block-parser.ts';
import type { ParsedChunk } from '../../ingest/block-scan.ts';
import { type Block, BlockReader } from '../../ingest/blocks.ts';
import { readValues } from '../../ingest/chunk.ts';
import type { CsvLayout, Part } from '../../ingest/layout.ts';
import { valueHasher } from '../../ingest/value-hashes.ts';
import type { TextColumn } from '../../recipe/prepare/preparer.ts';
import { hasRow } from '../row-bits.ts';
import type { TaskContext } from './step.ts';

/** A stretch of whole lines of one file. */
export interface Split {
  /** Among the table's splits. */
  index: number;
  /** Laid out as if the stretch were a file. */
  part: Part;
  /** The rows that the recipe's steps have left, as bits. Without it, all are. */
  kept?: Uint16Array;
}

export interface SplitChunk extends ParsedChunk {
  /** Among the split's rows. */
  firstRow: number;
  /** Among the chunk's rows. */
  keptRows: number[];
}

/** Reads a split with the code that imports a file. */
export async function* readSplit(
  { part, kept }: Split,
  { input, checkpoint }: TaskContext,
  onBlock?: (block: Block) => void,
  onWarning?: (message: string) => void,
): AsyncGenerator<SplitChunk> {
  const parts = [{ ...part, file: { ...part.file, path: input } }];
  const layout: CsvLayout = { path: input, columns: [], keys: null, parts, bytes: 0, warnings: [] };
  const reader = new BlockReader(layout, undefined, onWarning);
  const parser = new BlockParser(layout);
  let firstRow = 0;
  for await (const block of reader.blocks()) {
    checkpoint();
    onBlock?.(block);
    for (const chunk of parser.parse(block)) {
      const rows = range(chunk.rows);
      yield {
        ...chunk,
        firstRow,
        keptRows: kept ? rows.filter((row) => hasRow(kept, firstRow + row)) : rows,
      };
      firstRow += chunk.rows;
    }
    reader.release(block);
  }
}

export function textColumn(chunk: ParsedChunk, position: number): TextColumn {
  const { dictionary, codes } = chunk.column(position);
  return { values: readValues(dictionary), codes };
}

/**
 * Returns the function that gives each row of a chunk a lot in [0, 1), from all its cells but the label. Rows
 * with low lots are held out, so duplicates fall on one side though no task sees them all.
 */
export function lotDrawer(target: number, seed: number): (chunk: ParsedChunk) => Float64Array {
  const salt = deriveSeed(seed, 0);
  const hashLabels = valueHasher(target);
  return (chunk) => {
    const { fingerprints } = chunk.mapColumns(() => null);
    const { dictionary, codes } = chunk.column(target);
    const labelHashes = hashLabels(dictionary);
    return new Float64Array(chunk.rows).map(
      (_, row) => (scramble((fingerprints[2 * row] - labelHashes[2 * codes[row]]) ^ salt) >>> 0) / 2 ** 32,
    );
  };
}
