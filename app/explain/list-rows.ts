/** Scores chosen rows of a data set, and lists them: all of them, or those in one cell of the confusion matrix. */
import { startPhase } from '../common/progress.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { runJob, type WorkContext } from '../common/worker-pool.ts';
import { valueReader } from '../ingest/chunk.ts';
import { cellCleaner } from '../recipe/prepare/preparer.ts';
import { type ChunkPlace, type DatasetFile, withDatasetFile } from '../store/dataset-file.ts';
import { ChosenScorer, type ChosenScoring } from './chosen-scorer.ts';
import { LISTED_ROWS } from './thresholds.ts';
import type { HeldOutListing, HeldOutRow } from './types.ts';

interface RowSearch extends ChosenScoring {
  cell: { actual: string; predicted: string } | undefined;
}

type Found = Pick<HeldOutListing, 'total' | 'rows'>;

function readCells(file: DatasetFile, chunk: number, rows: Int32Array): string[][] {
  const byColumn = file.columns.map((_, column) => {
    const { dictionary, codes } = file.pick(column, chunk, rows);
    const read = valueReader(dictionary, codes.length);
    return Array.from(codes, (code) => read(code));
  });
  return Array.from(rows, (_, index) => byColumn.map((cells) => cells[index]));
}

export const listRowsJob: WorkerJob<RowSearch, ChunkPlace, Found> = {
  name: 'list-rows',
  start(search, checkpoint) {
    const { model, cell, positions } = search;
    const scorer = new ChosenScorer(search, checkpoint);
    const cleaners = model.recipe.inputs.map(cellCleaner);

    function run(chunk: ChunkPlace): Found {
      const truthOf = scorer.truthsIn(chunk);
      function labelOf(row: number): string | null {
        const truth = truthOf(row);
        return typeof truth === 'number' ? model.labels[truth] : truth;
      }
      const hits: Omit<HeldOutRow, 'cells' | 'inputs'>[] = [];
      let total = 0;
      scorer.score(
        chunk,
        (row) => !cell || labelOf(row) === cell.actual,
        (row, best, probabilities) => {
          const predicted = model.labels[best];
          if ((!cell || predicted === cell.predicted) && total++ < LISTED_ROWS)
            hits.push({ row, actual: labelOf(row), predicted, confidence: probabilities[best] });
        },
      );
      if (total === 0) return { total, rows: [] };

      const picks = Int32Array.from(hits, ({ row }) => row);
      const rows = readCells(scorer.file, chunk.index, picks).map((cells, place) => ({
        ...hits[place],
        row: chunk.firstRow + picks[place] + 1,
        cells,
        inputs: cleaners.map((clean, input) => clean(cells[positions[input]] ?? '')),
      }));
      return { total, rows };
    }
    return { run, close: () => scorer.file.close() };
  },
};

export async function listRows(
  context: WorkContext,
  search: RowSearch,
): Promise<Omit<HeldOutListing, 'dataset'>> {
  const { chunks, columns, rows } = await withDatasetFile(search.path, (file) => file);
  const advance = startPhase(context, 'Scoring rows', 'rows', rows);
  const listing = { columns, total: 0, rows: [] as HeldOutRow[] };
  for await (const [found, chunk] of runJob(context, listRowsJob, search, chunks)) {
    listing.total += found.total;
    listing.rows.push(...found.rows.slice(0, LISTED_ROWS - listing.rows.length));
    advance(chunk.rows);
  }
  return listing;
}
