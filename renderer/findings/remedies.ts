/** Applies remedies to the working recipe and the training options, and tells which are in force. */
import type { Finding, Remedy } from '../../app/findings/types.ts';
import type { Step } from '../../app/recipe/definition.ts';
import type { DatasetInfo } from '../../app/store/types.ts';
import { reread } from '../import/reread.ts';
import { recipeState } from '../recipe/recipe-state.svelte.ts';
import { trainState } from '../train/train-state.svelte.ts';

const MENDS_VALUES: Step['step'][] = ['retype', 'map', 'blank-outside'];

function columnsOf(step: Step): string[] {
  if ('column' in step) return [step.column];
  return 'columns' in step ? (step.columns ?? []) : [];
}

/** Values are mended before a step uses them, or a placeholder would be scaled or clustered with the rest. */
function withStep(steps: Step[], step: Step): Step[] {
  const usesValues = (other: Step): boolean =>
    !MENDS_VALUES.includes(other.step) && columnsOf(other).some((name) => columnsOf(step).includes(name));
  const place = MENDS_VALUES.includes(step.step) ? steps.findIndex(usesValues) : -1;
  return place < 0 ? [...steps, step] : [...steps.slice(0, place), step, ...steps.slice(place)];
}

/** Their steps are one change of the recipe, which its editor undoes as one. */
export function apply(remedies: Remedy[], dataset: DatasetInfo): void {
  const steps: Step[] = [];
  for (const remedy of remedies) {
    if (remedy.type === 'steps') steps.push(...remedy.steps.filter((step) => !recipeState.has(step)));
    else if (remedy.type === 'read') void reread(dataset, remedy.read);
    else trainState.balanced = true;
  }
  if (steps.length > 0) recipeState.setSteps(steps.reduce(withStep, recipeState.steps));
}

export function applyFirstRemedies(findings: Finding[], dataset: DatasetInfo): void {
  apply(
    findings.flatMap(({ remedies }) => remedies.slice(0, 1)),
    dataset,
  );
}

/** Once read options are applied, their finding is gone. */
function isApplied(remedy: Remedy): boolean {
  if (remedy.type === 'steps') return remedy.steps.every((step) => recipeState.has(step));
  return remedy.type === 'class-weights' && trainState.balanced;
}

function isDropped(column: string): boolean {
  return recipeState.steps.some((step) => step.step === 'drop-columns' && step.columns.includes(column));
}

/** A step may drop other columns too, as in a recipe from a file. */
function restore(restored: string[]): void {
  recipeState.setSteps(
    recipeState.steps.flatMap((step): Step[] => {
      if (step.step !== 'drop-columns') return [step];
      const columns = step.columns.filter((name) => !restored.includes(name));
      return columns.length > 0 ? [{ ...step, columns }] : [];
    }),
  );
}

export interface Resolution {
  text: string;
  undo(): void;
}

/** How a finding has been dealt with, if it has. */
export function resolutionOf({ columns, remedies }: Finding): Resolution | null {
  const remedy = remedies.find(isApplied);
  if (remedy?.type === 'steps')
    return { text: 'In the recipe', undo: () => remedy.steps.forEach((step) => recipeState.remove(step)) };
  if (remedy) return { text: 'Balanced', undo: () => (trainState.balanced = false) };
  const isGone = columns.length > 0 && columns.every(isDropped);
  return isGone ? { text: 'Dropped', undo: () => restore(columns) } : null;
}

export const isOpen = (finding: Finding): boolean => resolutionOf(finding) === null;
