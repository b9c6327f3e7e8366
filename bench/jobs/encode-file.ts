import { readValues } from '../../app/ingest/chunk.ts';
import { readLayout } from '../../app/ingest/header.ts';
import { matchColumns } from '../../app/recipe/match-columns.ts';
import type { Recipe } from '../../app/recipe/recipe.ts';
import { RowEncoder } from '../../app/recipe/row-encoder.ts';
import { csvTable } from '../../app/store/split-table.ts';

export interface EncodedRow {
  codes: Uint16Array;
  /** The target's cell. */
  label: string;
}

export async function* encodeFile(path: string, recipe: Recipe): AsyncGenerator<EncodedRow> {
  const table = csvTable(await readLayout(path));
  const { positions, target } = matchColumns(recipe, table.columns);
  const encoder = new RowEncoder(recipe, positions);
  const { stride } = encoder;
  for await (const chunk of table.chunks()) {
    const codes = new Uint16Array(chunk.rows * stride);
    encoder.encodeChunk(chunk, codes);
    const targets = chunk.column(target);
    const labels = readValues(targets.dictionary);
    for (let row = 0; row < chunk.rows; row++) {
      yield { codes: codes.subarray(row * stride, (row + 1) * stride), label: labels[targets.codes[row]] };
    }
  }
}
