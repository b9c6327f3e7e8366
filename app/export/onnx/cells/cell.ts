/** A slot of the recipe, for all the rows of a call. Nothing of it enters the graph until it is asked for. */
import { range } from '../../../common/arrays.ts';
import { quantityParser } from '../../../profile/infer-kind.ts';
import { plainSpelling } from '../../../recipe/level-index.ts';
import type { QuantityFormat } from '../../../recipe/prepare/operation.ts';
import { constant, type Tensor } from '../graph/tensor.ts';
import { parseDates } from '../text/dates.ts';
import { parseNumbers } from '../text/numbers.ts';
import { spellPlainly, type Spellings } from '../text/plain-spelling.ts';
import type { Reading } from '../text/strings.ts';
import { parseTimes } from '../text/times.ts';
import type { Reader } from './reader.ts';

export interface Origin {
  reader: Reader;
  /** The inputs that it follows from. */
  columns: string[];
  /** The operations between it and the furthest of them. */
  depth: number;
}

/** Cells that can hold only some texts. What follows from those is worked out now, by Riparian's own code. */
export interface Listing {
  texts: string[];
  positions: Tensor;
}

export interface Contents {
  text(): Tensor;
  /** Null if it is to be parsed from the text. */
  quantity?(format: QuantityFormat): Tensor | null;
  listing?: Listing;
}

const PARSERS: Record<QuantityFormat, (text: Tensor) => Reading> = {
  number: parseNumbers,
  time: parseTimes,
  date: (text) => parseDates(text, 'month-first'),
};

export class Cell {
  readonly origin: Origin;
  readonly listing: Listing | undefined;
  private readonly contents: Contents;
  private readonly known = new Map<string, unknown>();

  constructor(origin: Origin, contents: Contents) {
    this.origin = origin;
    this.listing = contents.listing;
    this.contents = contents;
  }

  text(): Tensor {
    return this.once('text', () => this.contents.text());
  }

  /** NaN if it is missing or malformed. */
  quantity(format: QuantityFormat): Tensor {
    return this.once(
      format,
      () => this.contents.quantity?.(format) ?? this.sure(this.read(format, PARSERS[format]), format),
    );
  }

  spellings(): Spellings {
    return this.once('spellings', () =>
      this.read('spellings', (text) => spellPlainly(text, this.origin.reader.write)),
    );
  }

  plainText(): Tensor {
    const { listing } = this;
    if (listing) return constant('string', listing.texts.map(plainSpelling)).at(listing.positions);
    return this.once('plain', () => this.sure(this.spellings(), 'value'));
  }

  /** Applies `work` to its text, or to one made of that. */
  read<Result extends Record<string, Tensor>>(
    purpose: string,
    work: (text: Tensor) => Result,
    text = this.text(),
  ): Result {
    return this.origin.reader.read(`${purpose} ${this.origin.depth}`, text, work);
  }

  /** The value, in a graph that fails unless every row of it was read. */
  sure({ value, isUnread }: Reading, what: string): Tensor {
    this.refuse(isUnread, `holds a ${what} that only Riparian can read. See the model's notes`);
    return value;
  }

  refuse(condition: Tensor, complaint: string): void {
    const { reader, columns } = this.origin;
    reader.refuse(condition, `Column ${columns.map((name) => `"${name}"`).join(' or ')} ${complaint}`);
  }

  private once<Value>(key: string, work: () => Value): Value {
    if (!this.known.has(key)) this.known.set(key, work());
    return this.known.get(key) as Value;
  }
}

export function listed(listing: Listing): Contents {
  const { texts, positions } = listing;
  return {
    listing,
    text: () => constant('string', texts).at(positions),
    quantity: (format) => constant('double', texts.map(quantityParser(format)!)).at(positions),
  };
}

export function oneOf(texts: string[], position: Tensor, isMissing: Tensor): Contents {
  return listed({ texts: [...texts, ''], positions: position.except(isMissing, texts.length).as('int32') });
}

export function counting(count: number, first: number): string[] {
  return range(count).map((number) => String(first + number));
}
