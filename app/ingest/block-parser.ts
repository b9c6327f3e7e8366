import { isUtf8 } from 'node:buffer';
import { counted } from '../common/wording.ts';
import type { Block } from './blocks.ts';
import { CellTable, chunkRowsFor } from './cell-table.ts';
import type { Chunk, ColumnChunk, PlacedRejection } from './chunk.ts';
import type { CsvLayout } from './header.ts';
import { countLines, Scanner } from './scanner.ts';

export interface ParsedChunk extends Chunk {
  /**
   * Maps every column, and gives each row a 64-bit fingerprint, as two words. Equal rows have equal
   * fingerprints, however they were quoted. A column's arrays hold only during its call.
   */
  mapColumns<T>(map: (column: ColumnChunk) => T): { columns: T[]; fingerprints: Int32Array };
}

const REJECTED_TEXT_BYTES = 200;

/**
 * Turns blocks of a CSV file into chunks. The kernel reads runs of plain rows, and the scanner any other
 * row. Both leave cells, from which a column is encoded when it is asked for.
 */
export class BlockParser {
  private readonly layout: CsvLayout;
  private readonly width: number;
  private readonly chunkRows: number;
  private readonly kernel: CellTable<'hashes' | 'fingerprints'>;
  private rows = 0;
  private rejected: PlacedRejection[] = [];
  private line = 0;

  constructor(layout: CsvLayout) {
    this.layout = layout;
    this.width = layout.columns.length;
    this.chunkRows = chunkRowsFor(this.width);
    this.kernel = new CellTable(this.width, layout.dialect, {
      hashes: 8 * this.chunkRows,
      fingerprints: 8 * this.chunkRows,
    });
  }

  *parse(block: Block): Generator<ParsedChunk> {
    const text = this.kernel.text.subarray(0, block.length);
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
    const { width, kernel } = this;
    const { bounds } = kernel;
    const start = scanner.position;
    const fields = scanner.scan(bounds);
    const record = (): Buffer => scanner.bytes.subarray(start, scanner.position);
    const lines = scanner.tangled ? countLines(record(), this.layout.dialect.newline) : 1;
    if (fields === width && (allUtf8 || isUtf8(record()))) {
      if (scanner.tangled) scanner.unescape(bounds, width);
      kernel.storeRow(this.rows++);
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
      column: (index) => this.kernel.copyColumn(index, rows),
      mapColumns: (map) => {
        const fingerprints = new Int32Array(buffer, at.fingerprints, 2 * rows).fill(0);
        const columns = this.layout.columns.map((_, index) => {
          const column = this.kernel.viewColumn(index, rows);
          call.addFingerprints(index, at.codes, rows, at.hashes, at.fingerprints);
          return map(column);
        });
        return { columns, fingerprints: fingerprints.slice() };
      },
    };
  }
}
