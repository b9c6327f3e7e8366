import { Task } from '../engine/task.svelte.ts';

export const METHODS = ['Importance', 'Chi-square', 'Importance on test rows'] as const;
export type RankingMethod = (typeof METHODS)[number];

/** Lives outside the panel, so that measuring and retraining outlast a switch of tab. */
class FeatureState {
  readonly ranking = new Task('rankColumns');
  readonly onValidation = new Task('permutationImportance');
  readonly onTest = new Task('permutationImportance');
  readonly retraining = new Task('retrainOnColumns');
  method = $state<RankingMethod>('Importance');
  #model = '';

  get task(): Task<'rankColumns'> | Task<'permutationImportance'> {
    if (this.method === 'Chi-square') return this.ranking;
    return this.method === 'Importance' ? this.onValidation : this.onTest;
  }

  /** Starts what the chosen method still lacks. */
  show(model: string): void {
    if (model !== this.#model) {
      this.#model = model;
      for (const task of [this.ranking, this.onValidation, this.onTest]) task.reset();
      if (!this.retraining.running) this.retraining.reset();
      void this.ranking.run({ model });
    }
    const { running, result, failure } = this.task;
    if (!running && !result && !failure) this.measure();
  }

  measure(): void {
    const model = this.#model;
    if (this.method === 'Chi-square') void this.ranking.run({ model });
    else if (this.method === 'Importance') void this.onValidation.run({ model, rows: 'validation' });
    else void this.onTest.run({ model, rows: 'test' });
  }
}

export const featureState = new FeatureState();
