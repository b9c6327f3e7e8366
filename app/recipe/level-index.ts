import { parseNumber, unwrapCell } from '../profile/cell-text.ts';
import { decimalMarkClue, respellNumber } from '../profile/numbers.ts';

export const NOT_FOUND = -1;

/** Finds a value among levels or labels. `7.0` and `007` find `7`, unless training told them apart. */
export class LevelIndex {
  private readonly byText = new Map<string, number>();
  private readonly byMeaning = new Map<Meaning, number>();
  private readonly levels: string[];
  private indexed = 0;

  /** It also finds levels that are later added to the end of the list, as learning from a stream does. */
  constructor(levels: string[]) {
    this.levels = levels;
  }

  find(value: string): number {
    while (this.indexed < this.levels.length) this.add(this.levels[this.indexed], this.indexed++);
    const index = this.byText.get(value);
    if (index !== undefined) return index;
    const text = bareText(value);
    const bare = text === value ? undefined : this.byText.get(text);
    if (bare !== undefined || this.byMeaning.size === 0) return bare ?? NOT_FOUND;
    return this.byMeaning.get(meaningOf(text)) ?? NOT_FOUND;
  }

  private add(level: string, index: number): void {
    const text = bareText(level);
    if (!this.byText.has(text)) this.byText.set(text, index);
    this.byText.set(level, index);
    const meaning = meaningOf(text);
    if (meaning !== null) this.byMeaning.set(meaning, this.byMeaning.has(meaning) ? NOT_FOUND : index);
  }
}

/** One text for all the spellings of a value, where there are no levels to find it among. */
export function plainSpelling(value: string): string {
  const text = bareText(value);
  return String(meaningOf(text) ?? text);
}

/** An accent can be stored with its letter or after it. */
function bareText(text: string): string {
  return unwrapCell(text).normalize();
}

/** What the spellings of one number or boolean have in common. Null for other text. */
type Meaning = number | string | null;

/** A spreadsheet writes booleans in its user's language. */
export const BOOLEANS = new Map(
  ['true wahr vrai verdadero', 'false falsch faux falso', 'yes', 'no'].flatMap((words) =>
    words.split(' ').map((word) => [word, words.split(' ')[0]]),
  ),
);

function meaningOf(text: string): Meaning {
  const plain = text.includes(',') && decimalMarkClue(text) === ',' ? respellNumber(text, ',') : text;
  const number = parseNumber(plain);
  if (Number.isNaN(number)) return BOOLEANS.get(text.toLowerCase()) ?? null;
  // A code like 1E2 is not 100, but programs write 1e+05 and 1.0E7.
  if (/^[^.]*e\d/i.test(plain)) return null;
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  // Long identifiers would round to the same number.
  return /^0*([1-9]\d*)(?:\.0*)?$/.exec(plain)?.[1] ?? null;
}
