import { SvelteMap } from 'svelte/reactivity';
import type { RequestOf, Results } from '../../app/api.ts';
import type { ColumnDecision } from '../../app/recipe/plan-types.ts';
import { Task } from '../engine/task.svelte.ts';
import { recipeState } from '../recipe/recipe-state.svelte.ts';

class TrainState {
  readonly planning = new Task('planTraining');
  readonly training = new Task('train');

  #data = '';
  #plannedSteps = '';
  target = $state('');
  /** The columns where the user overrules the plan, and whether to use them. */
  readonly #overrules = new SvelteMap<string, boolean>();

  // An empty field is null, and leaves the choice to the engine.
  test = $state<string | null>(null);
  learner = $state<'forest' | 'tree'>('forest');
  trees = $state<number | null>(null);
  maxDepth = $state<number | null>(null);
  sample = $state<number | null>(null);
  seed = $state<number | null>(null);
  balanced = $state(false);

  selectDataset(name: string): void {
    this.#data = name;
    this.test = null;
    this.sample = null;
    this.selectTarget('');
  }

  selectTarget(column: string): void {
    this.target = column;
    this.#overrules.clear();
    this.#plannedSteps = '';
    this.planning.reset();
    this.plan();
  }

  /** Other steps leave other columns, so the user's choices among the old ones lapse. */
  followRecipe(): void {
    if (this.#plannedSteps !== JSON.stringify(recipeState.steps)) this.selectTarget(this.target);
  }

  /** While a new plan is on its way, shows the choice that it will confirm. */
  isUsed({ column, used, verdict }: ColumnDecision): boolean {
    if (!this.planning.running) return used;
    return this.#overrules.get(column) ?? (verdict.endsWith('-by-user') ? !used : used);
  }

  setUsed(column: string, used: boolean): void {
    if (this.#overrules.get(column) === !used) this.#overrules.delete(column);
    else this.#overrules.set(column, used);
    this.plan();
  }

  useSample(rows: number): void {
    this.sample = rows;
    this.plan();
  }

  plan(): void {
    if (this.target === '' || !recipeState.isLoaded) return;
    this.#plannedSteps = JSON.stringify(recipeState.steps);
    void this.planning.run(this.#request());
  }

  train(): Promise<Results['train'] | null> {
    return this.training.run(this.#request());
  }

  #request(): RequestOf<'planTraining'> {
    const overruled = [...this.#overrules.keys()];
    return {
      data: this.#data,
      target: this.target,
      recipe: recipeState.steps.length > 0 ? recipeState.definition : undefined,
      include: overruled.filter((column) => this.#overrules.get(column)),
      exclude: overruled.filter((column) => !this.#overrules.get(column)),
      test: this.test ?? undefined,
      learner: this.learner,
      trees: this.learner === 'forest' ? (this.trees ?? undefined) : undefined,
      maxDepth: this.maxDepth ?? undefined,
      sample: this.sample ?? undefined,
      seed: this.seed ?? undefined,
      classWeights: this.balanced ? 'balanced' : 'none',
    };
  }
}

export const trainState = new TrainState();
