import type { WindowPrediction, WindowSummary } from '../../../app/stream/types.ts';
import { Refresher } from '../../engine/refresher.ts';
import { Task } from '../../engine/task.svelte.ts';
import { AlertLog } from './alert-log.svelte.ts';
import { WindowCache, type Range } from './window-cache.ts';

const RECENT_WINDOWS = 120;
const REDRAW_REST_MS = 200;

export interface OpenedWindow {
  window: WindowSummary;
  predictions: WindowPrediction[];
}

/**
 * One run, live or past. It holds only the recent windows and those that the table draws, and reads
 * the rest from the run's history. However long or fast the run, memory and redraws stay bounded.
 */
export class RunView {
  readonly id: number;
  readonly describing = new Task('describeRun');
  readonly readingWindows = new Task('listWindows');
  readonly readingPredictions = new Task('listPredictions');
  readonly alerts = new AlertLog();

  /** Newest first. */
  recent = $state.raw<WindowSummary[]>([]);
  loaded = $state.raw<ReadonlyMap<number, WindowSummary> | null>(null);
  opened = $state.raw<OpenedWindow | null>(null);
  /** The earliest window that retention has left. */
  first = $state(0);
  mistakesOnly = $state(false);
  #pausedAt = $state<number | null>(null);
  #picked = $state<number | null>(null);

  readonly details = $derived(this.describing.result);
  readonly latest = $derived(this.recent.at(0));
  readonly following = $derived(this.#pausedAt === null);
  /** The window at the top of the table. It holds still while the user reads. */
  readonly top = $derived(this.#pausedAt ?? this.latest?.index ?? -1);
  readonly selected = $derived(this.#picked ?? this.opened?.window.index);

  readonly #cache = new WindowCache();
  readonly #refresher = new Refresher(() => this.#refresh(), REDRAW_REST_MS);
  #newest = -1;
  /** Positions in the table. */
  #drawn = { start: 0, end: 0 };

  constructor(id: number) {
    this.id = id;
    void this.describe();
  }

  get isEmpty(): boolean {
    return this.#newest < 0;
  }

  async describe(): Promise<void> {
    const details = await this.describing.run({ run: this.id });
    if (details === null) return;
    this.first = Math.max(this.first, details.firstWindow ?? 0);
    this.#reach((details.totals?.windows ?? 0) - 1);
  }

  add(window: WindowSummary): void {
    this.#cache.offer(window);
    if (window.alerts.some(({ isNew }) => isNew)) this.alerts.note(window);
    this.#reach(window.index);
  }

  draw(start: number, end: number): void {
    this.#drawn = { start, end };
    if (this.#cache.missingFrom(this.#drawnRange(this.top))) this.#refresher.request();
  }

  filter(mistakesOnly: boolean): void {
    this.mistakesOnly = mistakesOnly;
  }

  pause(): void {
    this.#pausedAt ??= this.top;
    this.#picked ??= this.opened?.window.index ?? null;
  }

  pick(index: number): void {
    this.#pausedAt = Math.max(this.top, index);
    this.#picked = index;
    this.#refresher.request();
  }

  follow(): void {
    this.#pausedAt = null;
    this.#picked = null;
    this.#refresher.request();
  }

  #reach(index: number): void {
    this.#newest = Math.max(this.#newest, index);
    this.#refresher.request();
  }

  #drawnRange(top: number): Range {
    return { from: Math.max(this.first, top - this.#drawn.end + 1), to: top - this.#drawn.start };
  }

  #wanted(newest: number): Range[] {
    const recent = { from: Math.max(this.first, newest - RECENT_WINDOWS + 1), to: newest };
    const picked = this.#picked === null ? [] : [{ from: this.#picked, to: this.#picked }];
    return [recent, this.#drawnRange(this.#pausedAt ?? newest), ...picked];
  }

  /** Loads first and shows afterwards, so that the screen changes all at once. */
  async #refresh(): Promise<void> {
    const newest = this.#newest;
    for (const range of this.#wanted(newest)) await this.#load(range);
    const recent = this.#cache.newestFirst(this.#wanted(newest)[0]);
    const opened = await this.#open(this.#windowToOpen(recent));

    // The user may have paused on another window meanwhile.
    if (this.#picked === null || this.#picked === opened?.window.index) this.opened = opened;
    this.recent = recent;
    this.loaded = this.#cache.keepOnly([...this.#wanted(newest), { from: newest, to: Infinity }]);
    for (const window of [...recent].reverse()) this.alerts.note(window);
  }

  async #load(range: Range): Promise<void> {
    const missing = this.#cache.missingFrom(range);
    if (missing === null) return;
    const { from, to } = missing;
    const windows = (await this.readingWindows.run({ run: this.id, from, limit: to - from + 1 })) ?? [];
    this.#cache.add(windows);
    if (windows.length > 0 && windows[0].index > from) this.first = windows[0].index;
  }

  /** While following, an empty window does not replace one that has something to show. */
  #windowToOpen(recent: WindowSummary[]): WindowSummary | undefined {
    if (this.#picked !== null) return this.#cache.newestFirst({ from: this.#picked, to: this.#picked }).at(0);
    return recent.find(hasPredictions) ?? recent.at(0);
  }

  async #open(window: WindowSummary | undefined): Promise<OpenedWindow | null> {
    if (window === undefined || window.index === this.opened?.window.index) return this.opened;
    if (!hasPredictions(window)) return { window, predictions: [] };
    const predictions = await this.readingPredictions.run({ run: this.id, window: window.index });
    return predictions === null ? this.opened : { window, predictions };
  }
}

const hasPredictions = ({ rows, lateLabels }: WindowSummary): boolean => rows + lateLabels > 0;
