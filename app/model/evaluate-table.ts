import { UserError } from '../common/errors.ts';
import { startPhase } from '../common/progress.ts';
import { counted, listNames } from '../common/wording.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { runJob, type WorkContext } from '../common/worker-pool.ts';
import { Tally, type TallyState } from '../evaluate/tally.ts';
import type { Metrics } from '../evaluate/types.ts';
import { readValues } from '../ingest/chunk.ts';
import { ABSENT } from '../recipe/find-column.ts';
import { type ColumnMatch, matchColumns } from '../recipe/match-columns.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Piece, SplitTable } from '../store/split-table.ts';
import { scoreAsSpelled } from './adapt-spelling.ts';
import { ChunkScorer, forScoring, type TableScoring } from './chunk-scorer.ts';
import { labelReader } from './label-reader.ts';
import type { ScoringModel } from './model.ts';
import type { PieceReading } from './reading-faults.ts';

interface PieceTally extends PieceReading {
  tally: TallyState;
  unlabelledRows: number;
}

export const evaluatePieceJob: WorkerJob<TableScoring & { target: number }, Piece, PieceTally> = {
  name: 'evaluate-piece',
  start(setup, checkpoint) {
    const scorer = new ChunkScorer(setup, checkpoint);
    const readLabel = labelReader(setup.model);
    return {
      run(piece) {
        const tally = new Tally(setup.model.labels);
        let unlabelledRows = 0;
        const reading = scorer.read(piece, (chunk) => {
          const { dictionary, codes } = chunk.column(setup.target);
          const truths = readValues(dictionary).map(readLabel);
          scorer.score(chunk, (row, predicted, probabilities) => {
            const truth = truths[codes[row]];
            if (typeof truth === 'number') tally.add(truth, predicted, probabilities);
            else if (truth === null) unlabelledRows++;
            else tally.addUnseen(truth, predicted);
          });
        });
        return { tally: tally.state(), unlabelledRows, ...reading };
      },
      close: () => scorer.close(),
    };
  },
};

/** The name of the target, for work that needs one. */
export function requireTarget({ target }: Recipe): string {
  if (target) return target.name;
  throw new UserError(
    'This model finds clusters. It has no target, so there is nothing to check its answers against. ' +
      'Use predict to give each row its cluster.',
  );
}

export function matchLabelledColumns(recipe: Recipe, columns: string[]): ColumnMatch {
  const target = requireTarget(recipe);
  const match = matchColumns(recipe, columns);
  if (match.target !== ABSENT) return match;
  throw new UserError(
    `The data has no column "${target}" to check the predictions against. It has ${listNames(columns)}.`,
  );
}

/** Streams a table of any size through the model. */
export async function evaluateTable(
  context: WorkContext,
  model: ScoringModel,
  majorityClass: number,
  table: SplitTable,
): Promise<{ metrics: Metrics; unlabelledRows: number; rejectedRows: number }> {
  const { positions, target, warnings } = matchLabelledColumns(model.recipe, table.columns);
  warnings.forEach(context.onWarning);
  const { result, faults } = await scoreAsSpelled(context, model.recipe, table, async (recipe, faults) => {
    const advance = startPhase(context, 'Scoring rows', table.size.unit, table.size.total);
    const setup = { model: forScoring({ ...model, recipe }), source: table.source, positions, target };
    const totals = { tally: new Tally(model.labels), unlabelledRows: 0 };
    for await (const [scored, piece] of runJob(context, evaluatePieceJob, setup, table.pieces())) {
      table.release(piece);
      totals.tally.merge(scored.tally);
      totals.unlabelledRows += scored.unlabelledRows;
      faults.add(scored);
      advance(piece.amount);
    }
    return totals;
  });
  const { tally, unlabelledRows } = result;
  const metrics = tally.finish(majorityClass);
  if (metrics.rows === 0) throw new UserError(`No row has a value for "${requireTarget(model.recipe)}".`);
  if (metrics.unseenLabelRows > 0) {
    context.onWarning(
      `Counted as wrong: ${counted(metrics.unseenLabelRows, 'row')} with a label that the model never saw.`,
    );
  }
  return { metrics, unlabelledRows, rejectedRows: faults.rejections.count };
}
