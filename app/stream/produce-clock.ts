import type { Clock } from './clock.ts';

/** Time that stands still during a pause, so that there is nothing to catch up with afterwards. */
export class PausableClock implements Clock {
  private readonly clock: Clock;
  private pausedAt: number | undefined;
  private skipped = 0;
  private wake: (() => void) | undefined;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  get isPaused(): boolean {
    return this.pausedAt !== undefined;
  }

  setPaused(paused: boolean): void {
    if (paused) this.pausedAt ??= this.clock.now();
    else if (this.pausedAt !== undefined) {
      this.skipped += this.clock.now() - this.pausedAt;
      this.pausedAt = undefined;
      this.wake?.();
    }
  }

  now(): number {
    return (this.pausedAt ?? this.clock.now()) - this.skipped;
  }

  async sleepUntil(time: number, signal: AbortSignal): Promise<void> {
    let skipped: number;
    do {
      skipped = this.skipped;
      await this.clock.sleepUntil(time + skipped, signal);
      await this.whilePaused(signal);
    } while (this.skipped !== skipped && !signal.aborted);
  }

  /** For one waiter at a time. */
  async whilePaused(signal: AbortSignal): Promise<void> {
    while (this.isPaused && !signal.aborted) {
      let wake = (): void => undefined;
      await new Promise<void>((resolve) => {
        this.wake = wake = resolve;
        signal.addEventListener('abort', wake);
      });
      signal.removeEventListener('abort', wake);
    }
  }
}
