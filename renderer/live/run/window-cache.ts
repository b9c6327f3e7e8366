import type { WindowSummary } from '../../../app/stream/types.ts';

/** Window indexes, both ends included. */
export interface Range {
  from: number;
  to: number;
}

/** Windows that are announced past this many are fetched later, if they are wanted at all. */
const MOST_WINDOWS = 1000;

/** The windows of a run that are on the screen or about to be. */
export class WindowCache {
  readonly #windows = new Map<number, WindowSummary>();

  offer(window: WindowSummary): void {
    if (this.#windows.size < MOST_WINDOWS) this.add([window]);
  }

  add(windows: WindowSummary[]): void {
    for (const window of windows) this.#windows.set(window.index, window);
  }

  /** The smallest range that covers all that is missing from this one. */
  missingFrom({ from, to }: Range): Range | null {
    while (from <= to && this.#windows.has(from)) from++;
    while (from <= to && this.#windows.has(to)) to--;
    return from <= to ? { from, to } : null;
  }

  newestFirst({ from, to }: Range): WindowSummary[] {
    const windows = Array.from({ length: to - from + 1 }, (_, step) => this.#windows.get(to - step));
    return windows.filter((window) => window !== undefined);
  }

  /** Drops every other window, and returns a copy of what is left. */
  keepOnly(ranges: Range[]): ReadonlyMap<number, WindowSummary> {
    for (const index of this.#windows.keys()) {
      if (!ranges.some(({ from, to }) => index >= from && index <= to)) this.#windows.delete(index);
    }
    return new Map(this.#windows);
  }
}
