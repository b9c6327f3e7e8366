import { writeAtomically } from '../common/atomic-file.ts';
import { startPhase } from '../common/progress.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { runJob, type WorkContext } from '../common/worker-pool.ts';
import { type Chunk, readValues } from '../ingest/chunk.ts';
import { ABSENT } from '../recipe/find-column.ts';
import { matchColumns, nameColumns, requireColumn } from '../recipe/match-columns.ts';
import type { Piece, SplitTable } from '../store/split-table.ts';
import { scoreAsSpelled } from './adapt-spelling.ts';
import { ChunkScorer, forScoring, type TableScoring } from './chunk-scorer.ts';
import { csvCell } from './csv-cell.ts';
import { CsvOutput } from './csv-output.ts';
import type { ScoringModel } from './model.ts';
import type { PieceReading } from './reading-faults.ts';

export interface PredictOptions {
  out: string;
  id?: string;
  probabilities: boolean;
}

interface Setup extends TableScoring {
  id: number;
  probabilities: boolean;
  /** Fields in a line of output. */
  width: number;
}

interface PredictedPiece extends PieceReading {
  lines: Uint8Array;
}

/** Keeps a piece's output to tens of megabytes, even with a probability for each of thousands of classes. */
const FIELDS_PER_PIECE = 3_000_000;

const toField = (text: string): Uint8Array => Buffer.from(csvCell(text));
const EMPTY_FIELD = toField('');

export const predictPieceJob: WorkerJob<Setup, Piece, PredictedPiece> = {
  name: 'predict-piece',
  start(setup, checkpoint) {
    const scorer = new ChunkScorer(setup, checkpoint);
    const labels = setup.model.labels.map(toField);
    const output = new CsvOutput();

    function writeChunk(chunk: Chunk): void {
      const idColumn = setup.id === ABSENT ? null : chunk.column(setup.id);
      const ids = idColumn ? readValues(idColumn.dictionary).map(toField) : [];
      let nextRejected = 0;
      // A row that could not be read gets a line of empty fields, so that output and input stay in step.
      const writeRejectedBefore = (row: number): void => {
        for (; chunk.rejected[nextRejected]?.rowsBefore === row; nextRejected++) {
          for (let field = 0; field < setup.width; field++) output.field(EMPTY_FIELD);
          output.endLine();
        }
      };
      scorer.score(chunk, (row, predicted, probabilities) => {
        writeRejectedBefore(row);
        if (idColumn) output.field(ids[idColumn.codes[row]]);
        output.field(labels[predicted]);
        output.probability(probabilities[predicted]);
        if (setup.probabilities) probabilities.forEach((probability) => output.probability(probability));
        output.endLine();
      });
      writeRejectedBefore(chunk.rows);
    }

    return {
      run: (piece) => ({ ...scorer.read(piece, writeChunk), lines: output.take() }),
      close: () => scorer.close(),
    };
  },
};

/** Streams a table of any size through the model, into a CSV file. `rows` leaves out the rejected ones. */
export async function predictTable(
  context: WorkContext,
  model: ScoringModel,
  table: SplitTable,
  { out, id: idName, probabilities }: PredictOptions,
): Promise<{ rows: number; rejectedRows: number }> {
  const { positions, warnings } = matchColumns(model.recipe, table.columns);
  warnings.forEach(context.onWarning);
  const { columns } = nameColumns(model.recipe, table.columns);
  const id = idName === undefined ? ABSENT : requireColumn(columns, idName);
  const header = [
    ...(id === ABSENT ? [] : [columns[id]]),
    'prediction',
    'confidence',
    ...(probabilities ? model.labels.map((label) => `p(${label})`) : []),
  ];
  const { faults } = await scoreAsSpelled(context, model.recipe, table, (recipe, faults) => {
    const setup = {
      model: forScoring({ ...model, recipe }),
      source: table.source,
      positions,
      id,
      probabilities,
      width: header.length,
    };
    const advance = startPhase(context, 'Scoring rows', table.size.unit, table.size.total);
    return writeAtomically(out, async (file) => {
      await file.writeFile(`${header.map(csvCell).join(',')}\n`);
      const pieces = table.pieces(Math.ceil(FIELDS_PER_PIECE / header.length));
      for await (const [result, piece] of runJob(context, predictPieceJob, setup, pieces)) {
        table.release(piece);
        await file.writeFile(result.lines);
        faults.add(result);
        advance(piece.amount);
      }
    });
  });
  return { rows: faults.rows, rejectedRows: faults.rejections.count };
}
