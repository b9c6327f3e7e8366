import { shorten } from '../common/wording.ts';
import { valueReader } from '../ingest/chunk.ts';
import { fileJob } from './columns.ts';
import { SHOWN_CELL_LENGTH } from './thresholds.ts';

/** One column's cells in the rows from `start` up to `end`. */
export const readCellsJob = fileJob(
  'read-cells',
  (file, { start, end }: { start: number; end: number }) =>
    (column: number): string[] =>
      file.chunks.flatMap(({ index, firstRow, rows }) => {
        const [from, to] = [Math.max(start - firstRow, 0), Math.min(end - firstRow, rows)];
        if (from >= to) return [];
        const picks = Int32Array.from({ length: to - from }, (_, row) => from + row);
        const { dictionary, codes } = file.pick(column, index, picks);
        const read = valueReader(dictionary, codes.length);
        return Array.from(codes, (code) => shorten(read(code), SHOWN_CELL_LENGTH));
      }),
);
