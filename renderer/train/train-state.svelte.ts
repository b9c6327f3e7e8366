import { SvelteMap } from 'svelte/reactivity';
import type { EngineEvent, RequestOf, Results } from '../../app/api.ts';
import type { MetricName, Trial } from '../../app/model/trial.ts';
import type { ColumnDecision } from '../../app/recipe/plan-types.ts';
import type { SplitRule } from '../../app/recipe/split-rule.ts';
import type { Job } from '../commands/command-state.svelte.ts';
import { Task } from '../engine/task.svelte.ts';
import { recipeState } from '../recipe/recipe-state.svelte.ts';
import { LearnerForm } from './learner-form.svelte.ts';

export type TrainingJob = Extract<Job, { method: 'train' | 'tune' }>;

class TrainState {
  readonly planning = new Task('planTraining');
  readonly form = new LearnerForm();
  readonly #train = new Task('train');
  readonly #tune = new Task('tune');
  /** Whichever of the two was started last. */
  training = $state.raw<Task<'train'> | Task<'tune'>>(this.#train);
  latestJob: TrainingJob | undefined;

  /** Of the latest search, as they stand, with what they are judged by. */
  trials = $state.raw<Trial[]>([]);
  trialMetric = $state<MetricName | null>(null);
  tab = $state<'Columns' | 'Trials'>('Columns');

  #data = '';
  #plannedSteps = '';
  /** The columns where the user overrules the plan, and whether to use them. */
  readonly #overrules = new SvelteMap<string, boolean>();

  // An empty field is null, and leaves the choice to the engine.
  test = $state<string | null>(null);
  splitBy = $state<SplitRule['by'] | null>(null);
  splitColumn = $state('');
  keeps = $state<'all' | 'strongest' | 'pca'>('all');
  keptColumns = $state<number | null>(10);
  sample = $state<number | null>(null);
  seed = $state<number | null>(null);
  balanced = $state(false);

  readonly lacksTarget = $derived(this.target === '' && !this.form.findsClusters);
  /** Beside a test set, only folds are left to split off. */
  readonly splitsRows = $derived(this.test === null || this.form.searches);

  get target(): string {
    return recipeState.target;
  }

  selectDataset(name: string): void {
    this.#data = name;
    this.test = null;
    this.sample = null;
    this.splitBy = null;
    this.splitColumn = '';
    this.selectTarget('');
  }

  /** A target that is not there stays in sight, beside the message about it. */
  targetsAmong(columns: string[]): string[] {
    return this.target === '' || columns.includes(this.target) ? columns : [this.target, ...columns];
  }

  /** For a target that the user chose, which clustering would ignore. */
  predict(column: string): void {
    if (column !== '' && this.form.findsClusters) this.form.learner = 'forest';
    this.selectTarget(column);
  }

  selectTarget(column: string): void {
    recipeState.setTarget(column);
    this.#overrules.clear();
    if (!this.training.running) this.#forgetTrials();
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
    if (this.lacksTarget) return this.planning.reset();
    if (!recipeState.isLoaded) return;
    this.#plannedSteps = JSON.stringify(recipeState.steps);
    // The trials are those of the options as they were.
    if (!this.training.running) this.tab = 'Columns';
    void this.planning.run(this.#request());
  }

  train(job: TrainingJob = this.job()): Promise<Results['train'] | null> {
    const { method, request } = (this.latestJob = job);
    this.#forgetTrials();
    this.training = method === 'tune' ? this.#tune : this.#train;
    const onEvent = (event: EngineEvent): void => this.#noteTrial(event);
    return method === 'tune' ? this.#tune.run(request, onEvent) : this.#train.run(request, onEvent);
  }

  job(): TrainingJob {
    const { form } = this;
    return form.tunes
      ? { method: 'tune', request: { ...this.#request(), ...form.tuningChoices() } }
      : { method: 'train', request: { ...this.#request(), ...form.autoChoices() } };
  }

  #forgetTrials(): void {
    this.trials = [];
    this.trialMetric = null;
    this.tab = 'Columns';
  }

  #noteTrial(event: EngineEvent): void {
    if (event.type !== 'trial') return;
    if (this.trialMetric === null) this.tab = 'Trials';
    this.trialMetric = event.metric;
    const trials = [...this.trials];
    trials[event.trial.number - 1] = event.trial;
    this.trials = trials;
  }

  #splitRule(): SplitRule | undefined {
    const { splitBy: by, splitColumn: column } = this;
    if (by === null || !this.splitsRows) return undefined;
    if (by === 'order') return { by };
    return column === '' ? undefined : { by, column };
  }

  /** What only a model with a target has. */
  #targetChoices(): Partial<RequestOf<'planTraining'>> {
    return {
      target: this.target,
      test: this.test ?? undefined,
      split: this.#splitRule(),
      select: { all: undefined, strongest: this.keptColumns ?? undefined, pca: 'pca' as const }[this.keeps],
      classWeights: this.balanced ? 'balanced' : 'none',
    };
  }

  #request(): RequestOf<'planTraining'> {
    const { form } = this;
    const overruled = [...this.#overrules.keys()].filter(
      (column) => form.findsClusters || column !== this.target,
    );
    return {
      data: this.#data,
      recipe: recipeState.steps.length > 0 ? recipeState.definition : undefined,
      include: overruled.filter((column) => this.#overrules.get(column)),
      exclude: overruled.filter((column) => !this.#overrules.get(column)),
      learner: form.learner,
      sample: this.sample ?? undefined,
      seed: this.seed ?? undefined,
      ...form.givenSettings(),
      ...(form.findsClusters ? {} : this.#targetChoices()),
    };
  }
}

export const trainState = new TrainState();
