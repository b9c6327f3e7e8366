import { throwIfCancelled, toFailure } from '../common/errors.ts';
import type { WorkContext } from '../common/worker-pool.ts';

/** Time to spend on pieces of work, one after another. */
export class Budget {
  secondsLeft: number;

  constructor(seconds: number) {
    this.secondsLeft = seconds;
  }

  /** The seconds that the work took, or null if it was stopped for needing more than `share` of what is left. */
  async spend(
    context: WorkContext,
    share: number | null,
    work: (context: WorkContext) => Promise<void>,
  ): Promise<number | null> {
    throwIfCancelled(context.signal);
    if (share !== null && this.secondsLeft <= 0) return null;
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    const timer = share === null ? undefined : setTimeout(stop, 1000 * share * this.secondsLeft);
    context.signal.addEventListener('abort', stop);
    const startedAt = performance.now();
    const elapsed = (): number => (performance.now() - startedAt) / 1000;
    try {
      await work({ ...context, signal: controller.signal });
      return elapsed();
    } catch (error) {
      if (context.signal.aborted || toFailure(error).kind !== 'cancelled') throw error;
      return null;
    } finally {
      this.secondsLeft -= elapsed();
      clearTimeout(timer);
      context.signal.removeEventListener('abort', stop);
    }
  }
}
