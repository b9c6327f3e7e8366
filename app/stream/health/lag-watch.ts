import { counted, formatCount } from '../../common/wording.ts';
import { LAG_PATIENCE_MS, LAG_RECOVERED_SHARE, LARGE_LAG } from './thresholds.ts';

/** Watches for a lag above `most` or, without that, for a large one that does not shrink. */
export class LagWatch {
  private readonly most: number | undefined;
  /** Since the lag last shrank, while it is large. */
  private stall: { since: number; lowest: number; highest: number } | null = null;

  constructor(most: number | undefined) {
    this.most = most;
  }

  /** The alert's message, if there is cause for one. `now` is in milliseconds. */
  check(lag: number | null, now: number): string | null {
    const cause = this.causeOfAlert(lag ?? 0, now);
    return cause && `The monitor is ${counted(lag ?? 0, 'message')} behind, ${cause}.`;
  }

  private causeOfAlert(lag: number, now: number): string | null {
    const { most, stall } = this;
    if (most !== undefined) return lag > most ? `above the limit of ${formatCount(most)}` : null;
    if (!stall || lag < stall.lowest || lag <= stall.highest * LAG_RECOVERED_SHARE) {
      this.stall = lag < LARGE_LAG ? null : { since: now, lowest: lag, highest: lag };
      return null;
    }
    stall.highest = Math.max(stall.highest, lag);
    if (now - stall.since < LAG_PATIENCE_MS) return null;
    const seconds = counted(Math.round((now - stall.since) / 1000), 'second');
    return `and was ${formatCount(stall.lowest)} behind ${seconds} ago`;
  }
}
