import { isUtf8 } from 'node:buffer';
import { CellTable, chunkRowsFor, NO_DIALECT } from './cell-table.ts';
import type { Chunk } from './chunk.ts';

/** Bounds the search for a key, and the memory of messages that keep bringing new ones. */
const MOST_KEYS = 2000;
const KEY_TEXT_BYTES = 256 * 1024;

/** Gathers rows that come one by one, as text or as JSON, into a chunk. */
export class ChunkBuilder {
  rows = 0;
  private readonly table: CellTable<'keyTable' | 'keyText'>;
  private readonly mostRows: number;
  private textEnd = 0;
  private keys = 0;
  private keyTextEnd = 0;

  constructor(width: number) {
    this.table = new CellTable(width, NO_DIALECT, { keyTable: 3 * 4 * MOST_KEYS, keyText: KEY_TEXT_BYTES });
    this.mostRows = chunkRowsFor(width);
  }

  hasRoomFor(bytes: number): boolean {
    return this.rows < this.mostRows && this.textEnd + bytes < this.table.text.length;
  }

  /** Tells `addJson` which column a key fills: -1 for none. */
  learnKey(key: string, column: number): void {
    const { call, at, buffer } = this.table;
    const text = Buffer.from(JSON.stringify(key));
    if (this.keys === MOST_KEYS || this.keyTextEnd + text.length > KEY_TEXT_BYTES) return;
    const address = at.keyText + this.keyTextEnd;
    new Uint8Array(buffer, address).set(text);
    new Int32Array(buffer, at.keyTable).set([address, text.length, column], 3 * this.keys);
    this.keyTextEnd += text.length;
    call.setUpKeys(at.keyTable, ++this.keys);
  }

  /** Adds a plain, flat object whose keys are all known and which has any of the first `neededColumns`. */
  addJson(json: Buffer, neededColumns: number): boolean {
    const { call, at, text } = this.table;
    const end = this.textEnd + json.length;
    text.set(json, this.textEnd);
    text[end] = 0;
    if (
      call.scanObject(at.text + this.textEnd, at.text + end, this.rows, neededColumns) <= 0 ||
      !isUtf8(json)
    )
      return false;
    this.textEnd = end;
    this.rows++;
    return true;
  }

  /** Returns false, and adds nothing, if there is no room. */
  addCells(cells: string[]): boolean {
    const { text, bounds } = this.table;
    const joined = cells.join('');
    const bytes = Buffer.byteLength(joined);
    // Halves of a character, which JSON can hold, take more room apart than together.
    if (!this.hasRoomFor(bytes === joined.length ? bytes : 3 * joined.length)) return false;
    if (bytes === joined.length) text.write(joined, this.textEnd, 'latin1');
    cells.forEach((cell, column) => {
      bounds[2 * column] = this.textEnd;
      this.textEnd += bytes === joined.length ? cell.length : text.write(cell, this.textEnd);
      bounds[2 * column + 1] = this.textEnd;
    });
    this.table.storeRow(this.rows++);
    return true;
  }

  /** The rows so far. It can be read until the next row is added, which starts a new chunk. */
  finish(): Chunk {
    const { rows } = this;
    [this.rows, this.textEnd] = [0, 0];
    return { rows, rejected: [], column: (column) => this.table.copyColumn(column, rows) };
  }
}
