import { withRoomFor } from '../common/arrays.ts';

const COMMA = 0x2c;
const POINT = 0x2e;
const ZERO = 0x30;
const NEWLINE = 0x0a;

const PROBABILITY_DECIMALS = 9;
const PROBABILITY_SCALE = 10 ** PROBABILITY_DECIMALS;

/** Builds lines of CSV as bytes, with no string for each cell. */
export class CsvOutput {
  private bytes: Uint8Array = new Uint8Array(1024);
  private length = 0;

  /** `field` is the UTF-8 of a `csvCell`. */
  field(field: Uint8Array): void {
    const bytes = this.room(field.length + 1);
    for (let index = 0; index < field.length; index++) bytes[this.length + index] = field[index];
    this.length += field.length;
    bytes[this.length++] = COMMA;
  }

  probability(value: number): void {
    const bytes = this.room(PROBABILITY_DECIMALS + 3);
    const start = this.length;
    let digits = Math.round(value * PROBABILITY_SCALE) | 0;
    for (let place = start + 1 + PROBABILITY_DECIMALS; place > start + 1; place--) {
      bytes[place] = ZERO + (digits % 10);
      digits = (digits / 10) | 0;
    }
    bytes[start] = ZERO + digits;
    bytes[start + 1] = POINT;
    this.length += 2 + PROBABILITY_DECIMALS;
    bytes[this.length++] = COMMA;
  }

  /** Ends a line that has at least one field. */
  endLine(): void {
    this.bytes[this.length - 1] = NEWLINE;
  }

  /** Returns the lines so far, and starts again. */
  take(): Uint8Array {
    const lines = this.bytes.slice(0, this.length);
    this.length = 0;
    return lines;
  }

  private room(more: number): Uint8Array {
    return (this.bytes = withRoomFor(this.bytes, this.length + more));
  }
}
