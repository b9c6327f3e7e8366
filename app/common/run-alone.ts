import { throwIfCancelled } from './errors.ts';
import type { WorkerJob } from './worker-job.ts';
import { collectJob, type WorkContext, WorkerPool } from './worker-pool.ts';

/** For work that has no checkpoints, or that awaits: it gets a thread of its own, which a cancel stops. */
export async function runAlone<Item, Result>(
  context: WorkContext,
  job: WorkerJob<null, Item, Result>,
  item: Item,
): Promise<Awaited<Result>> {
  const pool = new WorkerPool(context.pool.script);
  const stop = (): void => void pool.close();
  context.signal.addEventListener('abort', stop);
  try {
    const [result] = await collectJob({ ...context, pool }, job, null, [item]);
    return await result;
  } catch (error) {
    throwIfCancelled(context.signal);
    throw error;
  } finally {
    context.signal.removeEventListener('abort', stop);
    await pool.close();
  }
}
