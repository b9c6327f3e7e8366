import type { Step } from '../../app/recipe/definition.ts';

/** The same for steps that differ only in the order of their keys. */
const keyOf = (step: Step): string => JSON.stringify(step, Object.keys(step).sort());

/** The working recipe of the selected data set. */
class RecipeState {
  steps = $state.raw<Step[]>([]);

  has(step: Step): boolean {
    return this.steps.some((other) => keyOf(other) === keyOf(step));
  }

  add(steps: Step[]): void {
    this.steps = [...this.steps, ...steps.filter((step) => !this.has(step))];
  }

  remove(step: Step): void {
    this.steps = this.steps.filter((other) => keyOf(other) !== keyOf(step));
  }
}

export const recipeState = new RecipeState();
