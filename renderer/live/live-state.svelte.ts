import type { EngineEvent } from '../../app/api.ts';
import type { Job } from '../commands/command-state.svelte.ts';
import { Task } from '../engine/task.svelte.ts';
import { modelState } from '../models/model-state.svelte.ts';
import { workspace } from '../shell/workspace.svelte.ts';
import { learnOptions } from './learn/learn-options.svelte.ts';
import { RunView } from './run/run-view.svelte.ts';
import { liveOptions } from './setup/live-options.svelte.ts';

class LiveState {
  readonly scoring = new Task('monitor');
  readonly learning = new Task('learn');
  /** Whichever of the two was started last. */
  monitoring = $state.raw<Task<'monitor'> | Task<'learn'>>(this.scoring);
  readonly swapping = new Task('swapModel');
  readonly listing = new Task('listRuns');

  /** The latest run that this page started. */
  own = $state.raw<RunView | null>(null);
  /** Null while the screen shows the form and the list of runs. */
  shown = $state.raw<RunView | null>(null);
  /** What the source of the page's own run last said it is doing. */
  status = $state('');
  #handle = '';

  readonly isAlerting = $derived(this.monitoring.running && (this.own?.latest?.alerts.length ?? 0) > 0);

  async start(): Promise<void> {
    this.own = null;
    this.status = 'Starting…';
    this.#handle = crypto.randomUUID();
    this.scoring.reset();
    this.learning.reset();
    this.monitoring = liveOptions.learns ? this.learning : this.scoring;
    const note = (event: EngineEvent): void => this.#note(event);
    if (liveOptions.learns) {
      await this.learning.run(learnOptions.toRequest(), note);
      await workspace.refresh();
    } else {
      await this.scoring.run({ ...liveOptions.toRequest(), handle: this.#handle }, note);
    }
    await this.#finish();
  }

  job(): Job {
    return liveOptions.learns
      ? { method: 'learn', request: learnOptions.toRequest() }
      : { method: 'monitor', request: liveOptions.toRequest() };
  }

  /** After a run may have been renamed or deleted. */
  async followRuns(): Promise<void> {
    const runs = await this.listing.run({});
    const isGone = (view: RunView | null): boolean => runs?.every(({ id }) => id !== view?.id) ?? false;
    if (isGone(this.shown)) this.shown = null;
    if (isGone(this.own)) this.own = null;
    await this.shown?.describe();
  }

  open(id: number): void {
    this.shown = id === this.own?.id ? this.own : new RunView(id);
  }

  async swapModel(path: string): Promise<boolean> {
    await this.swapping.run({ handle: this.#handle, model: modelState.referenceTo(path) });
    return this.swapping.failure === null;
  }

  #note(event: EngineEvent): void {
    if (event.type === 'window') this.own?.add(event);
    if (event.type === 'status') this.status = event.message;
    if (event.type === 'run') {
      this.status = '';
      this.shown = this.own = new RunView(event.run);
    }
  }

  async #finish(): Promise<void> {
    const { own } = this;
    // A run that fails before its first window is not kept, and the form is where to mend it.
    if (own?.isEmpty && this.monitoring.failure) {
      if (this.shown === own) this.shown = null;
      this.own = null;
    } else {
      await own?.describe();
    }
  }
}

export const liveState = new LiveState();
