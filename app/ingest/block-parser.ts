import { isUtf8 } from 'node:buffer';
import { range, viewOf } from '../common/arrays.ts';
import { counted } from '../common/wording.ts';
import type { Block } from './blocks.ts';
import type { Chunk, PlacedRejection } from './chunk.ts';
import type { CsvLayout } from './header.ts';
import { MAX_CHUNK_CELLS, MAX_CHUNK_ROWS } from './limits.ts';
import { countLines, Scanner } from './scanner.ts';
import { ValueTable } from './value-table.ts';

export interface ParsedChunk extends Chunk {
  column(index: number): { dictionary: ValueTable; codes: Uint16Array };
}

/** Rows are scanned, then encoded column by column, in batches whose text stays in the processor's cache. */
const BATCH_CELLS = 16_384;
const REJECTED_TEXT_BYTES = 200;

/** Turns blocks of a CSV file into chunks. Only the `wanted` columns can be read from them. */
export class BlockParser {
  private readonly layout: CsvLayout;
  private readonly width: number;
  private readonly chunkRows: number;
  private readonly batchRows: number;
  private readonly bounds: Int32Array;
  private readonly columns = new Map<number, { table: ValueTable; codes: Uint16Array }>();
  private rows = 0;
  private rejected: PlacedRejection[] = [];
  private line = 0;

  constructor(layout: CsvLayout, wanted: number[] = range(layout.columns.length)) {
    this.layout = layout;
    this.width = layout.columns.length;
    this.chunkRows = Math.min(MAX_CHUNK_ROWS, Math.floor(MAX_CHUNK_CELLS / this.width));
    this.batchRows = Math.ceil(BATCH_CELLS / this.width);
    this.bounds = new Int32Array(2 * this.width * this.batchRows);
    for (const column of wanted) {
      this.columns.set(column, { table: new ValueTable(), codes: new Uint16Array(this.chunkRows) });
    }
  }

  *parse(block: Block): Generator<ParsedChunk> {
    const scanner = new Scanner(Buffer.from(block.bytes.buffer, 0, block.length), this.layout.dialect);
    const source = viewOf(block.bytes);
    const allUtf8 = isUtf8(scanner.bytes);
    this.line = block.firstLine;

    while (scanner.position < block.length) {
      this.rows = 0;
      this.rejected = [];
      for (const { table } of this.columns.values()) table.clear();
      while (scanner.position < block.length && this.rows + this.rejected.length < this.chunkRows) {
        const batch = this.scanBatch(scanner, allUtf8);
        for (const [column, { table, codes }] of this.columns)
          this.encode(source, column, batch, table, codes);
        this.rows += batch;
      }
      if (this.rows + this.rejected.length > 0) yield this.chunk();
    }
  }

  private chunk(): ParsedChunk {
    const { rows, rejected, columns } = this;
    return {
      rows,
      rejected,
      column(index) {
        const { table, codes } = columns.get(index)!;
        return { dictionary: table, codes: codes.subarray(0, rows) };
      },
    };
  }

  /** Fills `bounds` with the next good rows, and returns their number. */
  private scanBatch(scanner: Scanner, allUtf8: boolean): number {
    const { width, bounds } = this;
    const { bytes } = scanner;
    const records = Math.min(this.batchRows, this.chunkRows - this.rows - this.rejected.length);
    let batch = 0;
    for (let record = 0; record < records && scanner.position < bytes.length; record++) {
      if (scanner.skipBlankLine()) {
        this.line++;
        continue;
      }
      const start = scanner.position;
      const fields = scanner.scan(bounds, 2 * width * batch, width);
      const lines = scanner.tangled
        ? countLines(bytes.subarray(start, scanner.position), this.layout.dialect.newline)
        : 1;
      if (fields === width && (allUtf8 || isUtf8(bytes.subarray(start, scanner.position)))) {
        if (scanner.tangled) scanner.unescape(bounds, 2 * width * batch, width);
        batch++;
      } else {
        this.reject(bytes.subarray(start, scanner.position), fields, lines, this.rows + batch);
      }
      this.line += lines;
    }
    return batch;
  }

  private encode(
    source: DataView,
    column: number,
    batch: number,
    table: ValueTable,
    codes: Uint16Array,
  ): void {
    const { bounds, rows, width } = this;
    for (let row = 0, field = 2 * column; row < batch; row++, field += 2 * width) {
      const start = bounds[field];
      codes[rows + row] = table.add(source, start, bounds[field + 1] - start, 1);
    }
  }

  private reject(record: Buffer, fields: number, lines: number, rowsBefore: number): void {
    let reason = `It has ${counted(fields, 'field')}, and the header has ${this.width}.`;
    if (fields < 0) reason = 'A quoted field is not closed properly.';
    if (fields === this.width) reason = 'It is not UTF-8 text.';
    if (lines > 1) reason += ` It spans ${counted(lines, 'line')}.`;
    const text = record.toString('utf8', 0, REJECTED_TEXT_BYTES).replace(/\r?\n$|\r$/, '');
    this.rejected.push({ line: this.line, reason, text, rowsBefore });
  }
}
