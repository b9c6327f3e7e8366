import { setTimeout as pause } from 'node:timers/promises';
import { throwIfCancelled } from '../common/errors.ts';
import type { TaskControl } from '../common/progress.ts';
import { explain, passingCause, PassingError, retryAfterMs } from './failures.ts';
import { LONGEST_RETRY_AFTER_MS, RETRIES_BEFORE_FIRST_BYTE, RETRY_PAUSES_MS, STALL_MS } from './limits.ts';

export interface Attempt {
  /** Aborted on a cancel, on a stall, and once the attempt is over. */
  signal: AbortSignal;
  /** Says how many bytes of the whole have moved, which also shows that the attempt is alive. */
  reached(bytes: number): void;
}

export interface Errand {
  /** Such as "download gs://a/b". */
  action: string;
  /** What to try if access is denied, without a full stop. */
  whenDenied: string;
}

async function attemptOnce<T>(
  cancelled: AbortSignal,
  onReached: Attempt['reached'],
  work: (attempt: Attempt) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const stall = setTimeout(abort, STALL_MS);
  cancelled.addEventListener('abort', abort);
  try {
    return await work({
      signal: controller.signal,
      reached(bytes) {
        stall.refresh();
        onReached(bytes);
      },
    });
  } catch (error) {
    throwIfCancelled(cancelled);
    throw controller.signal.aborted ? new PassingError('the server stopped answering') : error;
  } finally {
    clearTimeout(stall);
    cancelled.removeEventListener('abort', abort);
    abort();
  }
}

/** Tries again while the trouble may pass. An attempt that gets further than any before starts the count anew. */
export async function withRetries<T>(
  control: TaskControl,
  { action, whenDenied }: Errand,
  work: (attempt: Attempt) => Promise<T>,
): Promise<T> {
  let furthest = 0;
  let failures = 0;
  function onReached(bytes: number): void {
    if (bytes > furthest) [furthest, failures] = [bytes, 0];
  }
  for (;;) {
    throwIfCancelled(control.signal);
    try {
      return await attemptOnce(control.signal, onReached, work);
    } catch (error) {
      throwIfCancelled(control.signal);
      const cause = passingCause(error);
      const allowed = furthest > 0 ? RETRY_PAUSES_MS.length : RETRIES_BEFORE_FIRST_BYTE;
      if (cause === null || failures >= allowed) throw explain(error, action, whenDenied);
      if (failures === RETRIES_BEFORE_FIRST_BYTE) control.onWarning(`Still trying to ${action}: ${cause}.`);
      const asked = Math.min(retryAfterMs(error), LONGEST_RETRY_AFTER_MS);
      await pause(Math.max(RETRY_PAUSES_MS[failures++], asked), null, control).catch(() => undefined);
    }
  }
}
