import { parseNumber } from '../profile/cell-text.ts';

export const NOT_FOUND = -1;

/** Finds a value among levels or labels. `7.0` and `007` find `7`, unless training told them apart. */
export class LevelIndex {
  private readonly byText = new Map<string, number>();
  private readonly byNumber = new Map<number, number>();

  constructor(levels: string[]) {
    levels.forEach((level, index) => {
      this.byText.set(level, index);
      // JSON spells a boolean in lower case, whatever the file it came from did.
      if (/^(true|false)$/i.test(level) && !levels.includes(level.toLowerCase()))
        this.byText.set(level.toLowerCase(), index);
      const number = exactNumber(level);
      if (!Number.isNaN(number)) this.byNumber.set(number, this.byNumber.has(number) ? NOT_FOUND : index);
    });
  }

  find(value: string): number {
    const index = this.byText.get(value);
    if (index !== undefined || this.byNumber.size === 0) return index ?? NOT_FOUND;
    return this.byNumber.get(exactNumber(value)) ?? NOT_FOUND;
  }
}

/** Long identifiers would round to the same number, and a code like 1E2 is not 100. */
function exactNumber(text: string): number {
  const number = parseNumber(text);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER && !/e/i.test(text) ? number : NaN;
}
