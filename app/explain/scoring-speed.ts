import { Random } from '../common/random.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { createScorer, type ScoringModel } from '../model/model.ts';
import { drawRows } from './draw-rows.ts';
import { TIMING } from './thresholds.ts';

/** Rows a second. It leaves out reading and encoding, which are the same for every learner. */
export const timeScoringJob: WorkerJob<ScoringModel, number[][], number> = {
  name: 'time-scoring',
  start: (model, checkpoint) => ({
    run(featureCounts) {
      const scorer = createScorer(model);
      const codes = drawRows(featureCounts, TIMING.rows, new Random(1));
      const end = performance.now() + TIMING.milliseconds;
      let quickest = Infinity;
      for (let round = 0; round < TIMING.fewestRounds || performance.now() < end; round++) {
        const start = performance.now();
        scorer.score(codes, TIMING.rows, () => undefined, checkpoint);
        quickest = Math.min(quickest, performance.now() - start);
      }
      return (1000 * TIMING.rows) / quickest;
    },
  }),
};
