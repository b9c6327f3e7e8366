import { isUtf8 } from 'node:buffer';
import { counted } from '../common/wording.ts';
import { type Block, LARGEST_BLOCK_BYTES } from './blocks.ts';
import type { Chunk, ColumnChunk, PlacedRejection } from './chunk.ts';
import type { CsvLayout } from './header.ts';
import { MAX_CHUNK_CELLS, MAX_CHUNK_ROWS } from './limits.ts';
import { countLines, Scanner } from './scanner.ts';
import { ValueTable } from './value-table.ts';

export interface ParsedChunk extends Chunk {
  /**
   * Maps every column, and gives each row a 64-bit fingerprint, as two words. Equal rows have equal
   * fingerprints, however they were quoted. A column's arrays hold only during its call.
   */
  mapColumns<T>(map: (column: ColumnChunk) => T): { columns: T[]; fingerprints: Int32Array };
}

const CELL_BYTES = 8;
/** Keeps the columns, which are written side by side, from competing for the same cache lines. */
const COLUMN_GAP_CELLS = 8;
const REJECTED_TEXT_BYTES = 200;

/**
 * Turns blocks of a CSV file into chunks. The kernel reads runs of plain rows, and the scanner any other
 * row. Both leave cells, from which a column is encoded when it is asked for.
 */
export class BlockParser {
  private readonly layout: CsvLayout;
  private readonly width: number;
  private readonly chunkRows: number;
  private readonly cellsPerColumn: number;
  private readonly kernel: ValueTable<'text' | 'bounds' | 'cells' | 'codes' | 'hashes' | 'fingerprints'>;
  private readonly bounds: Int32Array;
  /** By column, the distinct values in the last chunk. */
  private readonly lastSizes: Int32Array;
  private rows = 0;
  private rejected: PlacedRejection[] = [];
  private line = 0;

  constructor(layout: CsvLayout) {
    this.layout = layout;
    this.width = layout.columns.length;
    this.chunkRows = Math.min(MAX_CHUNK_ROWS, Math.floor(MAX_CHUNK_CELLS / this.width));
    this.cellsPerColumn = this.chunkRows + COLUMN_GAP_CELLS;
    this.kernel = new ValueTable(
      { values: this.chunkRows, textBytes: LARGEST_BLOCK_BYTES },
      {
        text: LARGEST_BLOCK_BYTES,
        bounds: 2 * 4 * this.width,
        cells: CELL_BYTES * this.cellsPerColumn * this.width,
        codes: 2 * this.chunkRows,
        hashes: 8 * this.chunkRows,
        fingerprints: 8 * this.chunkRows,
      },
    );
    const { call, at, buffer } = this.kernel;
    this.bounds = new Int32Array(buffer, at.bounds, 2 * this.width);
    this.lastSizes = new Int32Array(this.width);
    call.setUpScan(
      layout.dialect.delimiter,
      layout.dialect.newline,
      this.width,
      at.cells,
      this.cellsPerColumn,
    );
  }

  *parse(block: Block): Generator<ParsedChunk> {
    const text = Buffer.from(this.kernel.buffer, this.kernel.at.text, block.length);
    text.set(block.bytes.subarray(0, block.length));
    const scanner = new Scanner(text, this.layout.dialect);
    const allUtf8 = isUtf8(text);
    const hasMore = (): boolean =>
      scanner.position < text.length && this.rows + this.rejected.length < this.chunkRows;
    this.line = block.firstLine;

    while (scanner.position < text.length) {
      this.rows = 0;
      this.rejected = [];
      while (hasMore()) {
        if (allUtf8) this.readPlainRows(scanner);
        if (hasMore()) this.readAnyRow(scanner, allUtf8);
      }
      if (this.rows + this.rejected.length > 0) yield this.chunk();
    }
  }

  private readPlainRows(scanner: Scanner): void {
    const { call, at } = this.kernel;
    const rowLimit = this.chunkRows - this.rejected.length;
    const rows = call.scanPlainRows(
      at.text + scanner.position,
      at.text + scanner.bytes.length,
      this.rows,
      rowLimit,
    );
    scanner.position = call.scanPosition() - at.text;
    this.line += rows - this.rows;
    this.rows = rows;
  }

  private readAnyRow(scanner: Scanner, allUtf8: boolean): void {
    if (scanner.skipBlankLine()) {
      this.line++;
      return;
    }
    const { width, bounds, kernel } = this;
    const start = scanner.position;
    const fields = scanner.scan(bounds);
    const record = (): Buffer => scanner.bytes.subarray(start, scanner.position);
    const lines = scanner.tangled ? countLines(record(), this.layout.dialect.newline) : 1;
    if (fields === width && (allUtf8 || isUtf8(record()))) {
      if (scanner.tangled) scanner.unescape(bounds, width);
      kernel.call.storeRow(kernel.at.text, kernel.at.bounds, this.rows++);
    } else {
      this.reject(record(), fields, lines);
    }
    this.line += lines;
  }

  private reject(record: Buffer, fields: number, lines: number): void {
    let reason = `It has ${counted(fields, 'field')}, and the header has ${this.width}.`;
    if (fields < 0) reason = 'A quoted field is not closed properly.';
    if (fields === this.width) reason = 'It is not UTF-8 text.';
    if (lines > 1) reason += ` It spans ${counted(lines, 'line')}.`;
    const text = record.toString('utf8', 0, REJECTED_TEXT_BYTES).replace(/\r?\n$|\r$/, '');
    this.rejected.push({ line: this.line, reason, text, rowsBefore: this.rows });
  }

  private chunk(): ParsedChunk {
    const { rows, rejected } = this;
    const { call, at, buffer } = this.kernel;
    return {
      rows,
      rejected,
      column: (index) => copyColumn(this.encode(index)),
      mapColumns: (map) => {
        const fingerprints = new Int32Array(buffer, at.fingerprints, 2 * rows).fill(0);
        const columns = this.layout.columns.map((_, index) => {
          const column = this.encode(index);
          call.addFingerprints(index, at.codes, rows, at.hashes, at.fingerprints);
          return map(column);
        });
        return { columns, fingerprints: fingerprints.slice() };
      },
    };
  }

  private encode(column: number): ColumnChunk {
    const { call, at, buffer } = this.kernel;
    call.clearTable(this.lastSizes[column]);
    call.encodeColumn(at.cells + CELL_BYTES * this.cellsPerColumn * column, this.rows, at.codes);
    this.lastSizes[column] = call.tableSize();
    return { dictionary: this.kernel.dictionary(), codes: new Uint16Array(buffer, at.codes, this.rows) };
  }
}

function copyColumn({ dictionary, codes }: ColumnChunk): ColumnChunk {
  const { size, text, offsets, counts } = dictionary;
  return {
    dictionary: { size, text: text.slice(), offsets: offsets.slice(), counts: counts.slice() },
    codes: codes.slice(),
  };
}
