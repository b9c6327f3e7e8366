/**
 * A hash table of byte strings that makes no JavaScript strings, so it is quick and holds tens of
 * millions of values. Each value has a 64-bit key: a value of up to seven bytes is its own key, and
 * a longer one has a hash for a key and is compared byte by byte as well.
 */
import { viewOf, withRoomFor } from '../common/arrays.ts';
import { TEXT_PADDING } from './limits.ts';

const LONGEST_INLINE_VALUE = 7;
/** The bits of a little-endian word that hold its first 0 to 7 bytes, and those of the word after it. */
const FIRST_WORD_MASKS = Int32Array.of(0, 0xff, 0xffff, 0xffffff, -1, -1, -1, -1);
const SECOND_WORD_MASKS = Int32Array.of(0, 0, 0, 0, 0, 0xff, 0xffff, 0xffffff);
const HASHED_KEY_FLAG = 1 << 31;
const ODD_A = 0x9e3779b1 | 0;
const ODD_B = 0x85ebca77 | 0;
const EMPTY = -1;

export class ValueTable {
  size = 0;
  text: Uint8Array = new Uint8Array(256);
  offsets: Int32Array = new Int32Array(33);
  counts: Int32Array = new Int32Array(32);
  /** Two words for each value. */
  keys: Int32Array = new Int32Array(64);
  private textView = viewOf(this.text);
  private slots = new Int32Array(64).fill(EMPTY);
  private slotShift = 32 - 6;

  clear(): void {
    this.size = 0;
    this.slots.fill(EMPTY);
  }

  /** Counts a value `count` more times, and returns its code. Codes go up from 0 as values first come. */
  add(source: DataView, start: number, length: number, count: number): number {
    if (length > LONGEST_INLINE_VALUE) return this.addLong(source, start, length, count);
    const low = source.getInt32(start, true) & FIRST_WORD_MASKS[length];
    const high = (source.getInt32(start + 4, true) & SECOND_WORD_MASKS[length]) | (length << 24);
    const { slots, keys } = this;
    for (let slot = this.firstSlot(low, high); ; slot = (slot + 1) & (slots.length - 1)) {
      const code = slots[slot];
      if (code === EMPTY) return this.insert(slot, low, high, source, start, length, count);
      if (keys[2 * code] === low && keys[2 * code + 1] === high) {
        this.counts[code] += count;
        return code;
      }
    }
  }

  /** How often a value was counted. For the odd look-up: it searches the text. */
  countOf(value: string): number {
    const wanted = Buffer.from(value);
    const { offsets, text } = this;
    for (let code = 0; code < this.size; code++) {
      const start = offsets[code];
      if (offsets[code + 1] - start !== wanted.length) continue;
      if (wanted.every((byte, index) => text[start + index] === byte)) return this.counts[code];
    }
    return 0;
  }

  private addLong(source: DataView, start: number, length: number, count: number): number {
    const lastWord = start + length - 4;
    let low = length;
    let high = ~length;
    // The last word overlaps the one before it, which saves a loop over left-over bytes.
    for (let position = start; position < lastWord + 4; position += 4) {
      const word = source.getInt32(Math.min(position, lastWord), true);
      low = Math.imul(low ^ word, ODD_A);
      low ^= low >>> 15;
      high = Math.imul(high ^ word, ODD_B);
      high ^= high >>> 13;
    }
    high |= HASHED_KEY_FLAG;

    const { slots, keys } = this;
    for (let slot = this.firstSlot(low, high); ; slot = (slot + 1) & (slots.length - 1)) {
      const code = slots[slot];
      if (code === EMPTY) return this.insert(slot, low, high, source, start, length, count);
      if (keys[2 * code] === low && keys[2 * code + 1] === high && this.holds(code, source, start, length)) {
        this.counts[code] += count;
        return code;
      }
    }
  }

  private firstSlot(low: number, high: number): number {
    const mixed = Math.imul(low, ODD_A) + Math.imul(high, ODD_B);
    return Math.imul(mixed ^ (mixed >>> 16), ODD_A) >>> this.slotShift;
  }

  private holds(code: number, source: DataView, start: number, length: number): boolean {
    const offset = this.offsets[code];
    if (this.offsets[code + 1] - offset !== length) return false;
    for (let position = 0; position < length; position += 4) {
      const at = Math.min(position, length - 4);
      if (this.textView.getInt32(offset + at, true) !== source.getInt32(start + at, true)) return false;
    }
    return true;
  }

  private insert(
    slot: number,
    low: number,
    high: number,
    source: DataView,
    start: number,
    length: number,
    count: number,
  ): number {
    const code = this.size++;
    const offset = this.offsets[code];
    if (code === this.counts.length || offset + length + TEXT_PADDING > this.text.length) {
      this.makeRoom(offset + length + TEXT_PADDING);
    }
    for (let position = 0; position < length; position += 4) {
      this.textView.setInt32(offset + position, source.getInt32(start + position, true), true);
    }
    this.offsets[code + 1] = offset + length;
    this.counts[code] = count;
    this.keys[2 * code] = low;
    this.keys[2 * code + 1] = high;
    this.slots[slot] = code;
    if (this.size * 3 > this.slots.length) this.doubleSlots();
    return code;
  }

  private makeRoom(textBytes: number): void {
    this.text = withRoomFor(this.text, textBytes);
    this.textView = viewOf(this.text);
    this.counts = withRoomFor(this.counts, this.size);
    this.offsets = withRoomFor(this.offsets, this.counts.length + 1);
    this.keys = withRoomFor(this.keys, 2 * this.counts.length);
  }

  private doubleSlots(): void {
    const slots = new Int32Array(2 * this.slots.length).fill(EMPTY);
    this.slots = slots;
    this.slotShift--;
    for (let code = 0; code < this.size; code++) {
      let slot = this.firstSlot(this.keys[2 * code], this.keys[2 * code + 1]);
      while (slots[slot] !== EMPTY) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = code;
    }
  }
}
