/** Words of the fingerprints whose slots are fetched from memory together. */
const WORDS_READ_AHEAD = 256;

/** A set of 64-bit fingerprints, each two words. */
export class FingerprintSet {
  size = 0;
  /** Two words a slot. */
  private readonly slots: Int32Array;
  private readonly ahead = new Int32Array(WORDS_READ_AHEAD);

  /** It never grows, and has room for half as many again as `expected`. */
  constructor(expected: number) {
    this.slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(1.5 * expected + 1024)));
  }

  add(fingerprints: Int32Array): void {
    const { slots, ahead } = this;
    const mask = slots.length - 1;
    for (let start = 0; start < fingerprints.length; start += WORDS_READ_AHEAD) {
      const end = Math.min(fingerprints.length, start + WORDS_READ_AHEAD);
      for (let word = start; word < end; word += 2)
        ahead[word - start] = slots[(fingerprints[word] << 1) & mask];
      for (let word = start; word < end; word += 2) this.insert(fingerprints[word], fingerprints[word + 1]);
    }
  }

  /** Returns whether it was new. */
  insert(low: number, high: number): boolean {
    const { slots } = this;
    const mask = slots.length - 1;
    // Zero marks an empty slot.
    const mark = high || 1;
    let slot = (low << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === low && slots[slot + 1] === mark) return false;
    }
    slots[slot] = low;
    slots[slot + 1] = mark;
    this.size++;
    return true;
  }
}
