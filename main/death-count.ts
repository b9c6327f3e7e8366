import { DEATH_PERIOD_MS, MOST_DEATHS } from './thresholds.ts';

/** Keeps a process that cannot live from being restarted for ever. */
export class DeathCount {
  #times: number[] = [];

  /** Counts one, and tells whether another start is worth trying. */
  add(now: number = performance.now()): boolean {
    this.#times = [...this.#times.filter((time) => now - time < DEATH_PERIOD_MS), now];
    return this.#times.length < MOST_DEATHS;
  }
}
