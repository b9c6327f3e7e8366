import { isDeepStrictEqual } from 'node:util';
import { startPhase } from '../common/progress.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { runJob, type WorkContext } from '../common/worker-pool.ts';
import { Tally, type TallyState } from '../evaluate/tally.ts';
import type { Metrics } from '../evaluate/types.ts';
import { type ChunkPlace, withDatasetFile } from '../store/dataset-file.ts';
import { ChosenScorer, type ChosenScoring } from './chosen-scorer.ts';
import { SAME_LOG_LOSS } from './thresholds.ts';

export const tallyChosenJob: WorkerJob<ChosenScoring, ChunkPlace, TallyState> = {
  name: 'tally-chosen',
  start(setup, checkpoint) {
    const scorer = new ChosenScorer(setup, checkpoint);
    function run(chunk: ChunkPlace): TallyState {
      const tally = new Tally(setup.model.labels);
      const truthOf = scorer.truthsIn(chunk);
      scorer.score(
        chunk,
        () => true,
        (row, predicted, probabilities) => {
          const truth = truthOf(row);
          if (typeof truth === 'number') tally.add(truth, predicted, probabilities);
          else if (truth !== null) tally.addUnseen(truth, predicted);
        },
      );
      return tally.state();
    }
    return { run, close: () => scorer.file.close() };
  },
};

/** Whether these rows give the metrics again. Their number proves nothing: any split has as many of each class. */
export async function giveMetrics(
  context: WorkContext,
  rows: ChosenScoring,
  metrics: Metrics,
): Promise<boolean> {
  const chunks = await withDatasetFile(rows.path, (file) => file.chunks);
  const advance = startPhase(context, 'Checking the test rows', 'rows', rows.chosen.length);
  const tally = new Tally(rows.model.labels);
  for await (const [state, chunk] of runJob(context, tallyChosenJob, rows, chunks)) {
    tally.merge(state);
    advance(chunk.rows);
  }
  const { confusion, logLoss } = tally.finish(0);
  return (
    isDeepStrictEqual(confusion, metrics.confusion) && Math.abs(logLoss - metrics.logLoss) < SAME_LOG_LOSS
  );
}
