import type { RecipeDefinition, Step } from '../../app/recipe/definition.ts';
import type { RecipePreview, StepOutcome } from '../../app/recipe/preview-types.ts';
import type { DatasetInfo } from '../../app/store/types.ts';
import { Task } from '../engine/task.svelte.ts';

const EMPTY: RecipeDefinition = { version: 1, steps: [] };

/** The same for steps that differ only in the order of their keys. */
const keyOf = (step: Step): string => JSON.stringify(step, Object.keys(step).sort());

/** The working recipe of the selected data set. Every change is kept in the workspace at once. */
class RecipeState {
  readonly loading = new Task('loadRecipe');
  readonly saving = new Task('saveRecipe');
  readonly previewing = new Task('previewRecipe');

  #data = '';
  #columns: string[] = [];
  /** Saved with the steps, but apart from `definition`, so that Undo leaves it alone. */
  target = $state('');
  definition = $state.raw(EMPTY);
  readonly steps = $derived(this.definition.steps);
  readonly withTarget = $derived({ ...this.definition, target: this.target || undefined });
  /** Until then a change would overwrite the recipe that the workspace has. */
  readonly isLoaded = $derived(this.loading.result !== null);

  #past = $state.raw<RecipeDefinition[]>([]);
  #future = $state.raw<RecipeDefinition[]>([]);
  readonly canUndo = $derived(this.#past.length > 0);
  readonly canRedo = $derived(this.#future.length > 0);

  /** Calls may overtake each other, so each save or load waits for the one before. */
  #turn: Promise<unknown> = Promise.resolve();
  #lastPreviewAsked = '';
  #previewed = $state.raw<{ steps: Step[]; preview: RecipePreview } | null>(null);

  /** How many of the first steps are still as they were in the latest preview. */
  readonly #unchanged = $derived.by(() => {
    const before = this.#previewed?.steps.map(keyOf) ?? [];
    const changed = this.steps.findIndex((step, index) => keyOf(step) !== before[index]);
    return changed === -1 ? this.steps.length : changed;
  });
  /** Of the first steps, as far as they are known. */
  readonly outcomes: StepOutcome[] = $derived(this.#previewed?.preview.steps.slice(0, this.#unchanged) ?? []);
  readonly isSampled = $derived(Boolean(this.#previewed?.preview.sample));
  /** Why the step after `outcomes` cannot run. */
  readonly fault = $derived(
    this.outcomes.length < this.#unchanged ? (this.#previewed?.preview.fault ?? null) : null,
  );

  selectDataset({ name, columns }: DatasetInfo): void {
    this.#data = name;
    this.#columns = columns;
    this.target = '';
    this.definition = EMPTY;
    this.#past = [];
    this.#future = [];
    this.#previewed = null;
    this.#lastPreviewAsked = '';
    this.previewing.reset();
    this.load();
  }

  load(): void {
    this.loading.reset();
    this.#turn = this.#turn.then(async () => {
      const recipe = await this.loading.run({ data: this.#data });
      if (recipe === null) return;
      const { target = '', ...definition } = recipe;
      this.definition = definition;
      // A choice made meanwhile wins. A new import may lack the saved column, unless a step makes it.
      if (this.target !== '') this.save();
      else if (this.#columns.includes(target) || definition.steps.length > 0) this.target = target;
    });
  }

  setTarget(column: string): void {
    if (column === this.target) return;
    this.target = column;
    if (this.isLoaded) this.save();
  }

  async waitForLoad(): Promise<void> {
    await this.#turn;
  }

  save(): void {
    const request = { data: this.#data, recipe: this.withTarget };
    this.#turn = this.#turn.then(() => this.saving.run(request));
  }

  /** A preview reads many rows, so only a screen that shows it asks, and the same one is not made twice. */
  async preview({ name, importedAt }: DatasetInfo, target: string, quick = true): Promise<void> {
    const { steps } = this;
    const request = { data: name, recipe: { ...EMPTY, steps }, target: target || undefined };
    const asked = JSON.stringify([request, importedAt]);
    if (!this.isLoaded || (quick && asked === this.#lastPreviewAsked && !this.previewing.failure)) return;
    this.#lastPreviewAsked = asked;
    const preview = await this.previewing.run({ ...request, quick });
    if (preview) this.#previewed = { steps, preview };
  }

  has(step: Step): boolean {
    return this.steps.some((other) => keyOf(other) === keyOf(step));
  }

  /** Leaves out those that the recipe has. */
  add(steps: Step[]): void {
    this.setSteps([...this.steps, ...$state.snapshot(steps).filter((step) => !this.has(step))]);
  }

  remove(step: Step): void {
    this.setSteps(this.steps.filter((other) => keyOf(other) !== keyOf(step)));
  }

  setSteps(steps: Step[]): void {
    this.replace(steps.length > 0 ? { ...this.definition, steps } : EMPTY);
  }

  replace({ version, description, steps }: RecipeDefinition): void {
    if (!this.isLoaded) return;
    this.#past = [...this.#past, this.definition];
    this.#future = [];
    this.#keep({ version, description, steps });
  }

  undo(): void {
    this.#future = [this.definition, ...this.#future];
    this.#keep(this.#past[this.#past.length - 1]);
    this.#past = this.#past.slice(0, -1);
  }

  redo(): void {
    this.#past = [...this.#past, this.definition];
    this.#keep(this.#future[0]);
    this.#future = this.#future.slice(1);
  }

  #keep(definition: RecipeDefinition): void {
    this.definition = definition;
    this.save();
  }
}

export const recipeState = new RecipeState();
