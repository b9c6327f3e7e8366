import { Task } from '../engine/task.svelte.ts';
import { modelState } from '../models/model-state.svelte.ts';
import { workspace } from '../shell/workspace.svelte.ts';
import { WindowLog } from './window-log.svelte.ts';
import { DEFAULT_WINDOW_SIZE } from './window-sizes.ts';

const PREDICTIONS_PER_WINDOW = 100;

class LiveState {
  readonly monitoring = new Task('monitor');
  log = $state.raw(new WindowLog());

  chosenModel = $state('');
  chosenData = $state('');
  /** Rows a second; null for full speed. */
  rate = $state<number | null>(500);
  windowSize = $state.raw(DEFAULT_WINDOW_SIZE);

  readonly model = $derived(
    modelState.choices.find(({ path }) => path === this.chosenModel) ?? modelState.choices.at(0),
  );
  /** Until the user chooses, rows that the model did not train on come first. */
  readonly dataset = $derived(
    workspace.datasets.find(({ name }) => name === this.chosenData) ??
      workspace.datasets.find(({ name }) => name !== this.model?.dataset) ??
      workspace.datasets.at(0),
  );

  async start(): Promise<void> {
    if (!this.model || !this.dataset) return;
    // Pinned, so that a model or data set that arrives later does not rename this run.
    this.chosenModel = this.model.path;
    this.chosenData = this.dataset.name;
    const log = (this.log = new WindowLog());
    this.monitoring.reset();
    await this.monitoring.run(
      {
        model: this.chosenModel,
        source: { type: 'replay', data: this.chosenData, rate: this.rate ?? undefined },
        window: this.windowSize,
        predictionsPerWindow: PREDICTIONS_PER_WINDOW,
      },
      (event) => event.type === 'window' && log.add(event),
    );
    log.flush();
  }
}

export const liveState = new LiveState();
