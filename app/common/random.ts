/** Scrambles 32 bits so that each input bit affects every output bit. One to one. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return bits ^ (bits >>> 16);
}

export const GOLDEN_RATIO = 0x9e3779b9 | 0;

/** The seed of an independent stream, so that work gives the same result in any order or thread. */
export function deriveSeed(seed: number, stream: number): number {
  return scramble((scramble(seed + GOLDEN_RATIO) + Math.imul(stream + 1, GOLDEN_RATIO)) | 0);
}

/** 32 bits from a text's UTF-16 code units. Saved models depend on them, so they never change. */
export function hashText(text: string, seed: number): number {
  let hash = scramble(seed + GOLDEN_RATIO);
  for (let index = 0; index < text.length; index++)
    hash = scramble(hash + text.charCodeAt(index) + GOLDEN_RATIO);
  return hash;
}

/** A small seeded generator. Not for secrets. */
export class Random {
  private readonly state = new Int32Array(1);

  constructor(seed: number) {
    this.state[0] = scramble(seed);
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    this.state[0] += GOLDEN_RATIO;
    return (scramble(this.state[0]) >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, limit). */
  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  /** Moves a random choice of `count` items, in random order, to the front. */
  shuffle(items: Int32Array, count: number = items.length): void {
    for (let index = 0; index < count; index++) {
      const other = index + this.below(items.length - index);
      const item = items[other];
      items[other] = items[index];
      items[index] = item;
    }
  }
}
