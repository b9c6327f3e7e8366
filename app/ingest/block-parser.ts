import { BlockScan, type ParsedChunk, type RowKernel } from './block-scan.ts';
import type { Block } from './blocks.ts';
import { CellTable, chunkRowsFor } from './cell-table.ts';
import { dictionaryOf } from './chunk.ts';
import type { CsvLayout, Part } from './layout.ts';
import { valueHasher } from './value-hashes.ts';

/** Turns the blocks of a table's files into chunks. */
export class BlockParser {
  private readonly layout: CsvLayout;
  /** Files that are written alike share one. */
  private readonly kernels = new Map<string, RowKernel>();
  private readonly hashers: ReturnType<typeof valueHasher>[] = [];

  constructor(layout: CsvLayout) {
    this.layout = layout;
  }

  parse(block: Block): Generator<ParsedChunk> {
    const part = this.layout.parts[block.part];
    const { width, dialect } = part;
    const form = [width, dialect.delimiter, dialect.newline].join();
    const room = 8 * chunkRowsFor(width);
    const kernel =
      this.kernels.get(form) ?? new CellTable(width, dialect, { hashes: room, fingerprints: room });
    this.kernels.set(form, kernel);
    return new BlockScan(this.layout, block, kernel, this.hashConstants(part)).chunks();
  }

  private hashConstants({ fields, constants = [] }: Part): bigint {
    return constants.reduce((total, value, index) => {
      const hash = (this.hashers[index] ??= valueHasher(fields.length + index));
      const [low, high] = hash(dictionaryOf([value]));
      return total + (BigInt(high) << 32n) + BigInt(low >>> 0);
    }, 0n);
  }
}
