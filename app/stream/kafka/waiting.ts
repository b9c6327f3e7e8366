import { CancelledError } from '../../common/errors.ts';
import { systemClock } from '../clock.ts';

/** Resolves early if the signal is aborted. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return systemClock.sleepUntil(systemClock.now() + milliseconds, signal);
}

/** Stops waiting for the work when the signal is aborted. The work itself goes on. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => reject(new CancelledError());
    if (signal.aborted) cancel();
    signal.addEventListener('abort', cancel);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', cancel));
  });
}

/** A controller that is also aborted by `parent`. Abort it when done, so that the parent forgets it. */
export function childController(parent: AbortSignal): AbortController {
  const child = new AbortController();
  const abort = (): void => child.abort();
  if (parent.aborted) abort();
  else parent.addEventListener('abort', abort);
  child.signal.addEventListener('abort', () => parent.removeEventListener('abort', abort));
  return child;
}

/** A signal that is aborted so long after `signal` is. */
export function afterGrace(signal: AbortSignal, milliseconds: number): AbortSignal {
  const late = new AbortController();
  signal.addEventListener('abort', () => setTimeout(() => late.abort(), milliseconds).unref());
  return late.signal;
}

/** Whether the work succeeded in that time. */
export function succeedsWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  return unlessAborted(work, AbortSignal.timeout(milliseconds)).then(
    () => true,
    () => false,
  );
}
