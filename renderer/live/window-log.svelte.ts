import type { WindowEvent } from '../../app/stream/types.ts';

const KEPT_WINDOWS = 1000;
const REDRAW_EVERY_MS = 200;

/** The latest windows of a run. However fast they come, memory and redraws stay bounded. */
export class WindowLog {
  /** Newest first. */
  latest = $state.raw<WindowEvent[]>([]);
  #pausedAt = $state.raw<WindowEvent[] | null>(null);
  #picked = $state.raw<WindowEvent | null>(null);

  readonly following = $derived(this.#pausedAt === null);
  /** What the table shows. It holds still while the user reads it. */
  readonly shown = $derived(this.#pausedAt ?? this.latest);
  readonly selected = $derived(this.#picked ?? this.shown.at(0));

  #arrived: WindowEvent[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  add(window: WindowEvent): void {
    this.#arrived.push(window);
    // A hidden page's timers are slowed down, so the size of the backlog is a trigger too.
    if (this.#arrived.length >= KEPT_WINDOWS) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), REDRAW_EVERY_MS);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.latest = [...this.#arrived.reverse(), ...this.latest].slice(0, KEPT_WINDOWS);
    this.#arrived = [];
  }

  pause(): void {
    this.#pausedAt ??= this.latest;
  }

  pick(window: WindowEvent): void {
    this.pause();
    this.#picked = window;
  }

  follow(): void {
    this.#pausedAt = null;
    this.#picked = null;
  }
}
