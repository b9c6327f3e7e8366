import { type Chunk, valueReader } from '../ingest/chunk.ts';
import { ColumnEncoder } from './column-encoder.ts';
import { ABSENT } from './match-columns.ts';
import { type Recipe, rowStride } from './recipe.ts';

interface PlacedColumn {
  encoder: ColumnEncoder;
  /** In the table. */
  position: number;
  /** In the recipe. */
  index: number;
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
  /** By column of the recipe, the cells so far that were not in its format. */
  readonly malformed: number[];
  private readonly columns: PlacedColumn[] = [];

  /** `positions` are as `matchColumns` gives them. An absent column's codes are left as they are: zero. */
  constructor(recipe: Recipe, positions: number[]) {
    this.malformed = recipe.columns.map(() => 0);
    let firstFeature = 0;
    recipe.columns.forEach((column, index) => {
      const position = positions[index];
      if (position !== ABSENT)
        this.columns.push({ encoder: new ColumnEncoder(column), position, index, firstFeature });
      firstFeature += column.features.length;
    });
    this.stride = rowStride(firstFeature);
  }

  encodeChunk(chunk: Chunk, target: Uint16Array): void {
    const everyRow = new Int32Array(chunk.rows).map((_, row) => row);
    this.prepare(chunk)(everyRow, target);
  }

  /** Encodes each distinct value once, and returns the function that writes any of the chunk's rows. */
  prepare(chunk: Chunk): (rows: Int32Array, target: Uint16Array) => void {
    const dictionaries = this.columns.map(({ encoder, position, index, firstFeature }): EncodedDictionary => {
      const { dictionary, codes } = chunk.column(position);
      const { width } = encoder;
      const read = valueReader(dictionary);
      const features = new Uint16Array(dictionary.size * width);
      for (let code = 0; code < dictionary.size; code++) {
        if (!encoder.encode(read(code), features, code * width))
          this.malformed[index] += dictionary.counts[code];
      }
      return { codes, features, width, firstFeature };
    });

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
