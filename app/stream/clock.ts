import { setTimeout } from 'node:timers/promises';

/** Time in milliseconds, passed in so that tests need not wait for it. */
export interface Clock {
  /** Never goes back. */
  now(): number;
  /** Resolves at `time`, or as soon as `signal` is aborted. */
  sleepUntil(time: number, signal: AbortSignal): Promise<void>;
}

/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => performance.now(),

  async sleepUntil(time, signal) {
    try {
      while (performance.now() < time) {
        const delay = Math.max(1, Math.ceil(time - performance.now()));
        await setTimeout(Math.min(delay, LONGEST_TIMER_MS), undefined, { signal });
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  },
};
