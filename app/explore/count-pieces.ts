import { startPhase } from '../common/progress.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { runJob, type WorkContext } from '../common/worker-pool.ts';
import { type Piece, rowsIn } from './pieces.ts';

/** Adds up the `size` counts that a job gives for each piece. */
export async function countPieces<Setup>(
  context: WorkContext,
  job: WorkerJob<Setup, Piece, Int32Array>,
  setup: Setup,
  pieces: Piece[],
  size: number,
): Promise<number[]> {
  const counted = startPhase(context, 'Counting rows', 'rows', rowsIn(pieces));
  const totals = new Array<number>(size).fill(0);
  for await (const [counts, piece] of runJob(context, job, setup, pieces)) {
    counts.forEach((count, index) => (totals[index] += count));
    counted(piece.rows);
  }
  return totals;
}
