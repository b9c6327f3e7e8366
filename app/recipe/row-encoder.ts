import { type Chunk, readValues } from '../ingest/chunk.ts';
import { quantityParser } from '../profile/infer-kind.ts';
import { ColumnEncoder } from './column-encoder.ts';
import { ABSENT } from './find-column.ts';
import { Preparer, type TextColumn } from './prepare/preparer.ts';
import { type Recipe, rowStride } from './recipe.ts';

interface PlacedColumn {
  encoder: ColumnEncoder;
  slot: number;
  firstFeature: number;
}

/** A column of a chunk with each of its distinct values encoded. */
interface EncodedDictionary {
  codes: Uint16Array;
  features: Uint16Array;
  width: number;
  firstFeature: number;
}

/** Rows are written in tiles that stay in the processor's cache while each column is added. */
const TILE_ROWS = 256;

/** Applies a recipe to a table's rows. A row's features lie together, `stride` codes apart. */
export class RowEncoder {
  readonly stride: number;
  /** By input of the recipe, the cells so far that were not in its format. */
  readonly malformed: number[];
  private readonly positions: number[];
  private readonly preparer: Preparer;
  private readonly columns: PlacedColumn[] = [];
  /** The inputs of numbers, dates or times that no encoder reads, and so none finds fault with. */
  private readonly onlyPrepared: { input: number; parse: (text: string) => number }[];

  /** `positions` are as `matchColumns` gives them. An absent input is missing in every row. */
  constructor(recipe: Recipe, positions: number[]) {
    this.malformed = recipe.inputs.map(() => 0);
    this.positions = positions;
    this.preparer = new Preparer(recipe);
    let firstFeature = 0;
    for (const column of recipe.columns) {
      this.columns.push({ encoder: new ColumnEncoder(column), slot: column.slot, firstFeature });
      firstFeature += column.features.length;
    }
    this.stride = rowStride(firstFeature);
    const encoded = new Set(recipe.columns.map(({ slot }) => slot));
    this.onlyPrepared = recipe.inputs.flatMap(({ format }, input) => {
      const parse = quantityParser(format);
      return parse && !encoded.has(input) ? { input, parse } : [];
    });
  }

  encodeChunk(chunk: Chunk, target: Uint16Array): void {
    const everyRow = new Int32Array(chunk.rows).map((_, row) => row);
    this.prepare(chunk)(everyRow, target);
  }

  /** Encodes each distinct value once, and returns the function that writes any of the chunk's rows. */
  prepare(chunk: Chunk): (rows: Int32Array, target: Uint16Array) => void {
    const counts: Int32Array[] = [];
    const columnAt = this.preparer.columns((input): TextColumn => {
      if (this.positions[input] === ABSENT) return { values: [''], codes: new Uint16Array(chunk.rows) };
      const { dictionary, codes } = chunk.column(this.positions[input]);
      counts[input] = dictionary.counts;
      return { values: readValues(dictionary), codes };
    });
    const dictionaries = this.columns.map(({ encoder, slot, firstFeature }): EncodedDictionary => {
      const { values, codes } = columnAt(slot);
      const { width } = encoder;
      const features = new Uint16Array(values.length * width);
      for (let code = 0; code < values.length; code++) {
        if (!encoder.encode(values[code], features, code * width) && counts[slot])
          this.malformed[slot] += counts[slot][code];
      }
      return { codes, features, width, firstFeature };
    });
    for (const { input, parse } of this.onlyPrepared) {
      columnAt(input).values.forEach((value, code) => {
        if (value !== '' && Number.isNaN(parse(value))) this.malformed[input] += counts[input][code];
      });
    }

    return (rows, target) => {
      for (let start = 0; start < rows.length; start += TILE_ROWS) {
        const end = Math.min(rows.length, start + TILE_ROWS);
        for (const dictionary of dictionaries) writeTile(dictionary, rows, start, end, target, this.stride);
      }
    };
  }
}

function writeTile(
  { codes, features, width, firstFeature }: EncodedDictionary,
  rows: Int32Array,
  start: number,
  end: number,
  target: Uint16Array,
  stride: number,
): void {
  for (let feature = 0; feature < width; feature++) {
    let place = start * stride + firstFeature + feature;
    for (let index = start; index < end; index++, place += stride) {
      target[place] = features[codes[rows[index]] * width + feature];
    }
  }
}
