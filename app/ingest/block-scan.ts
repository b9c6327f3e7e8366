import { isUtf8 } from 'node:buffer';
import { counted } from '../common/wording.ts';
import { type Block, NOT_ROWS } from './blocks.ts';
import { type CellTable, chunkRowsFor } from './cell-table.ts';
import { type Chunk, type ColumnChunk, constantColumn, type PlacedRejection } from './chunk.ts';
import { JsonRowReader } from './json-row.ts';
import type { CsvLayout, Part } from './layout.ts';
import { OddLines } from './odd-lines.ts';
import { countLines, Scanner } from './scanner.ts';

export interface ParsedChunk extends Chunk {
  /**
   * Maps every column, and gives each row a 64-bit fingerprint, as two words. Equal rows have equal
   * fingerprints, however they were quoted. A column's arrays hold only during its call.
   */
  mapColumns<T>(map: (column: ColumnChunk) => T): { columns: T[]; fingerprints: Int32Array };
}

export type RowKernel = CellTable<'hashes' | 'fingerprints'>;

const REJECTED_TEXT_BYTES = 200;
const NOT_UTF8 = 'It is not UTF-8 text.';

/**
 * One pass over a block. The kernel reads runs of plain CSV rows, and the scanner or the JSON reader any
 * other row. All leave cells, from which a column is encoded when it is asked for.
 */
export class BlockScan {
  private readonly block: Block;
  private readonly part: Part;
  private readonly kernel: RowKernel;
  /** What the part's constants add to each row's fingerprint. */
  private readonly constantsHash: bigint;
  private readonly scanner: Scanner;
  private readonly oddLines: OddLines;
  private readonly json: JsonRowReader | null;
  private readonly place: { file?: string };
  private readonly chunkRows: number;
  private readonly allUtf8: boolean;
  private rows = 0;
  private rejected: PlacedRejection[] = [];
  private line: number;

  constructor({ parts, keys }: CsvLayout, block: Block, kernel: RowKernel, constantsHash: bigint) {
    const text = kernel.text.subarray(0, block.length);
    text.set(block.bytes.subarray(0, block.length));
    this.block = block;
    this.part = parts[block.part];
    this.kernel = kernel;
    this.constantsHash = constantsHash;
    this.scanner = new Scanner(text, this.part.dialect);
    this.oddLines = new OddLines(this.part);
    this.json = keys && new JsonRowReader(keys);
    this.place = parts.length > 1 ? { file: this.part.file.name } : {};
    this.chunkRows = chunkRowsFor(this.part.width);
    this.allUtf8 = isUtf8(text);
    this.line = block.firstLine;
    const { header } = this.oddLines;
    kernel.call.setUpHeader(header?.length ?? -1, header?.[0] ?? 0);
  }

  *chunks(): Generator<ParsedChunk> {
    const { scanner, block, json } = this;
    const plainEnd = block.totalsAt < 0 ? block.length : block.totalsAt;
    const hasMore = (): boolean =>
      scanner.position < block.length && this.rows + this.rejected.length < this.chunkRows;

    while (scanner.position < block.length) {
      this.rows = 0;
      this.rejected = [];
      while (hasMore()) {
        if (!json && this.allUtf8 && scanner.position < plainEnd) this.readPlainRows(plainEnd);
        if (!hasMore()) break;
        if (scanner.skipBlankLine()) this.line++;
        else if (json) this.readJsonRow(json);
        else this.readAnyRow();
      }
      if (this.rows + this.rejected.length > 0) yield this.chunk();
    }
  }

  private readPlainRows(end: number): void {
    const { call, at } = this.kernel;
    const rowLimit = this.chunkRows - this.rejected.length;
    const rows = call.scanPlainRows(at.text + this.scanner.position, at.text + end, this.rows, rowLimit);
    this.scanner.position = call.scanPosition() - at.text;
    this.line += rows - this.rows;
    this.rows = rows;
  }

  private readAnyRow(): void {
    const { scanner, kernel, block } = this;
    const start = scanner.position;
    const fields = scanner.scan(kernel.bounds);
    const lines = scanner.tangled ? countLines(this.record(start), this.part.dialect.newline) : 1;
    const odd = this.oddLines.kindOf(scanner.bytes, start, scanner.position);
    const fault = odd ? null : this.faultOf(start, fields);
    if (fault) {
      this.reject(start, lines > 1 ? `${fault} It spans ${counted(lines, 'line')}.` : fault);
    } else if (!odd) {
      if (scanner.tangled) scanner.unescape(kernel.bounds, this.part.width);
      kernel.storeRow(this.rows++);
    } else if (odd !== 'blank') {
      block.passedOver[NOT_ROWS.indexOf(odd)] ||= this.line;
    }
    this.line += lines;
  }

  private faultOf(start: number, fields: number): string | null {
    const { width } = this.part;
    const { bytes, position } = this.scanner;
    if (fields < 0) return 'A quoted field is not closed properly.';
    const lastEnd = this.kernel.bounds[2 * width - 1];
    if (fields < width || (fields > width && !this.oddLines.endsInSeparators(bytes, lastEnd, position)))
      return `It has ${counted(fields, 'field')}, and the header has ${width}.`;
    if (start === this.block.totalsAt) return 'It holds the totals of the rows above it.';
    return this.allUtf8 || isUtf8(this.record(start)) ? null : NOT_UTF8;
  }

  private readJsonRow(json: JsonRowReader): void {
    const { scanner, kernel } = this;
    const start = scanner.position;
    scanner.position = scanner.bytes.indexOf(this.part.dialect.newline, start) + 1;
    const isText = this.allUtf8 || isUtf8(this.record(start));
    const fault = isText ? json.read(scanner.bytes, start, scanner.position, kernel.bounds) : NOT_UTF8;
    if (!fault) kernel.storeRow(this.rows++);
    else if (this.record(start).toString().trim() !== '') this.reject(start, fault);
    this.line++;
  }

  /** From `start` to where the scanner stands. */
  private record(start: number): Buffer {
    return this.scanner.bytes.subarray(start, this.scanner.position);
  }

  private reject(start: number, reason: string): void {
    const text = this.record(start)
      .toString('utf8', 0, REJECTED_TEXT_BYTES)
      .replace(/\r?\n$|\r$/, '');
    this.rejected.push({ ...this.place, line: this.line, reason, text, rowsBefore: this.rows });
  }

  private chunk(): ParsedChunk {
    const { rows, rejected, kernel } = this;
    const { fields, constants = [] } = this.part;
    const { call, at, buffer } = kernel;
    return {
      rows,
      rejected,
      column: (index) =>
        index < fields.length
          ? kernel.copyColumn(fields[index], rows)
          : constantColumn(constants[index - fields.length], rows),
      mapColumns: (map) => {
        new BigInt64Array(buffer, at.fingerprints, rows).fill(this.constantsHash);
        const columns = fields.map((field, index) => {
          const column = kernel.viewColumn(field, rows);
          call.addFingerprints(index, at.codes, rows, at.hashes, at.fingerprints);
          return map(column);
        });
        columns.push(...constants.map((value) => map(constantColumn(value, rows))));
        return { columns, fingerprints: new Int32Array(buffer, at.fingerprints, 2 * rows).slice() };
      },
    };
  }
}
