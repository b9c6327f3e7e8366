import { LARGEST_BLOCK_BYTES } from './blocks.ts';
import type { ColumnChunk } from './chunk.ts';
import { MAX_CHUNK_CELLS, MAX_CHUNK_ROWS } from './limits.ts';
import type { Dialect } from './scanner.ts';
import { ValueTable } from './value-table.ts';

const CELL_BYTES = 8;
/** Keeps the columns, which are written side by side, from competing for the same cache lines. */
const COLUMN_GAP_CELLS = 8;

/** For a table whose rows are stored one by one, and never scanned as CSV. */
export const NO_DIALECT: Dialect = { delimiter: 0, newline: 0 };

export function chunkRowsFor(width: number): number {
  return Math.min(MAX_CHUNK_ROWS, Math.floor(MAX_CHUNK_CELLS / width));
}

/** A kernel that is set up to scan `text` into the cells of one chunk, and to encode their columns. */
export class CellTable<Region extends string> extends ValueTable<
  'text' | 'bounds' | 'cells' | 'codes' | Region
> {
  readonly text: Buffer;
  /** The start and end in `text` of each field of a row, for `storeRow`. */
  readonly bounds: Int32Array;
  private readonly cellsPerColumn: number;
  /** By column, the distinct values in the last chunk. */
  private readonly lastSizes: Int32Array;

  constructor(width: number, { delimiter, newline }: Dialect, moreRegions: Record<Region, number>) {
    const rows = chunkRowsFor(width);
    const cellsPerColumn = rows + COLUMN_GAP_CELLS;
    super(
      { values: rows, textBytes: LARGEST_BLOCK_BYTES },
      {
        text: LARGEST_BLOCK_BYTES,
        bounds: 2 * 4 * width,
        cells: CELL_BYTES * cellsPerColumn * width,
        codes: 2 * rows,
        ...moreRegions,
      },
    );
    this.text = Buffer.from(this.buffer, this.at.text, LARGEST_BLOCK_BYTES);
    this.bounds = new Int32Array(this.buffer, this.at.bounds, 2 * width);
    this.cellsPerColumn = cellsPerColumn;
    this.lastSizes = new Int32Array(width);
    this.call.setUpScan(delimiter, newline, width, this.at.cells, cellsPerColumn);
  }

  storeRow(row: number): void {
    this.call.storeRow(this.at.text, this.at.bounds, row);
  }

  /** Views, which hold until another column is encoded. */
  viewColumn(column: number, rows: number): ColumnChunk {
    const { call, at, buffer } = this;
    call.clearTable(Math.min(rows, this.lastSizes[column]));
    call.encodeColumn(at.cells + CELL_BYTES * this.cellsPerColumn * column, rows, at.codes);
    this.lastSizes[column] = call.tableSize();
    return { dictionary: this.dictionary(), codes: new Uint16Array(buffer, at.codes, rows) };
  }

  copyColumn(column: number, rows: number): ColumnChunk {
    const { dictionary, codes } = this.viewColumn(column, rows);
    const { size, text, offsets, counts } = dictionary;
    return {
      dictionary: { size, text: text.slice(), offsets: offsets.slice(), counts: counts.slice() },
      codes: codes.slice(),
    };
  }
}
