import { setMaxListeners } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { throwIfCancelled } from '../../common/errors.ts';
import { ConnectionError, hasType, isPassing, UNKNOWN_TOPIC } from './failures.ts';
import { formatAddress } from './requests.ts';
import { pause } from './waiting.ts';

const FIRST_PAUSE_MS = 25;
const LONGEST_PAUSE_MS = 1000;
/** Long enough for a leader to be elected, or for news of a topic to reach every node. */
const SETTLING_MS = 10_000;
/** Several requests meet the same outage. */
const QUIET_AFTER_WARNING_MS = 5000;

function pauseAfter(failures: number): number {
  return Math.min(FIRST_PAUSE_MS * 2 ** (failures - 1), LONGEST_PAUSE_MS);
}

/** For someone who awaits the answer: a cluster that is settling gets some seconds, and one that is away none. */
export async function retryBriefly<T>(work: () => Promise<T>): Promise<T> {
  const deadline = performance.now() + SETTLING_MS;
  for (let failures = 1; ; failures++) {
    try {
      return await work();
    } catch (error) {
      if (error instanceof ConnectionError || !isPassing(error) || performance.now() > deadline) throw error;
      await setTimeout(pauseAfter(failures));
    }
  }
}

/** Waits out trouble that passes, however long it takes, and warns of it. */
export class Patience {
  private readonly onWarning: (message: string) => void;
  private warnedAt = -Infinity;

  constructor(onWarning: (message: string) => void) {
    this.onWarning = onWarning;
  }

  async retry<T>(work: () => Promise<T>, signal: AbortSignal): Promise<T> {
    const startedAt = performance.now();
    let topicSeenAt = startedAt;
    let hasWarned = false;
    for (let failures = 1; ; failures++) {
      throwIfCancelled(signal);
      try {
        return await work();
      } catch (error) {
        throwIfCancelled(signal);
        const now = performance.now();
        if (!hasType(error, UNKNOWN_TOPIC)) topicSeenAt = now;
        if (!isPassing(error) || now - topicSeenAt > SETTLING_MS) throw error;
        const isOutage = error instanceof ConnectionError ? failures > 1 : now - startedAt > SETTLING_MS;
        if (isOutage && !hasWarned) this.warn(error as Error);
        hasWarned ||= isOutage;
        // A request for each partition may be waiting on this signal.
        setMaxListeners(0, signal);
        await pause(pauseAfter(failures), signal);
      }
    }
  }

  private warn(error: Error): void {
    if (performance.now() - this.warnedAt < QUIET_AFTER_WARNING_MS) return;
    this.warnedAt = performance.now();
    this.onWarning(
      error instanceof ConnectionError
        ? `The broker at ${formatAddress(error.address)} is away. Waiting for it to return.`
        : `Waiting for the broker, which says: ${error.message}.`,
    );
  }
}
