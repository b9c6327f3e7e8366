import { readLayout } from '../../app/ingest/header.ts';
import { readRows } from '../../app/ingest/table.ts';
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
  for await (const { rows } of readRows(table)) {
    const codes = encoder.encodeRows(rows);
    for (const [index, row] of rows.entries()) {
      yield {
        codes: codes.subarray(index * encoder.stride, (index + 1) * encoder.stride),
        label: row[target],
      };
    }
  }
}
