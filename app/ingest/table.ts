import { type Chunk, readValues } from './chunk.ts';
import type { RejectedRow } from './types.ts';

/** Rows that can be read in order, from a file or from the workspace. */
export interface Table {
  columns: string[];
  chunks(): AsyncIterable<Chunk> | Iterable<Chunk>;
}

export interface RowBatch {
  rows: string[][];
  rejected: RejectedRow[];
}

const BATCH_ROWS = 1000;

/** The rows as text. A batch's rejected rows come just before its good ones in the file. */
export async function* readRows(table: Table): AsyncGenerator<RowBatch> {
  for await (const chunk of table.chunks()) {
    const columns = table.columns.map((_, index) => {
      const { dictionary, codes } = chunk.column(index);
      return { values: readValues(dictionary), codes };
    });
    let row = 0;
    let next = 0;
    while (row < chunk.rows || next < chunk.rejected.length) {
      const batch: RowBatch = { rows: [], rejected: [] };
      for (; chunk.rejected[next]?.rowsBefore === row; next++) {
        const { rowsBefore, ...rejected } = chunk.rejected[next];
        batch.rejected.push(rejected);
      }
      const end = Math.min(row + BATCH_ROWS, chunk.rejected[next]?.rowsBefore ?? chunk.rows);
      for (; row < end; row++) batch.rows.push(columns.map(({ values, codes }) => values[codes[row]]));
      yield batch;
    }
  }
}
