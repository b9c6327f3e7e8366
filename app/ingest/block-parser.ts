import { BlockScan, type ParsedChunk, type RowKernel } from './block-scan.ts';
import type { Block } from './blocks.ts';
import { CellTable, chunkRowsFor } from './cell-table.ts';
import type { CsvLayout } from './layout.ts';

/** Turns the blocks of a table's files into chunks. */
export class BlockParser {
  private readonly layout: CsvLayout;
  /** Files that are written alike share one. */
  private readonly kernels = new Map<string, RowKernel>();

  constructor(layout: CsvLayout) {
    this.layout = layout;
  }

  parse(block: Block): Generator<ParsedChunk> {
    const { width, dialect } = this.layout.parts[block.part];
    const form = [width, dialect.delimiter, dialect.newline].join();
    const room = 8 * chunkRowsFor(width);
    const kernel =
      this.kernels.get(form) ?? new CellTable(width, dialect, { hashes: room, fingerprints: room });
    this.kernels.set(form, kernel);
    return new BlockScan(this.layout, block, kernel).chunks();
  }
}
