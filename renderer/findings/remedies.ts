/** Applies remedies to the working recipe and the training options, and tells which are in force. */
import type { Finding, Remedy } from '../../app/findings/types.ts';
import type { DatasetInfo } from '../../app/store/types.ts';
import { reread } from '../import/reread.ts';
import { recipeState } from '../recipe/recipe-state.svelte.ts';
import { trainState } from '../train/train-state.svelte.ts';

export function apply(remedy: Remedy, dataset: DatasetInfo): void {
  if (remedy.type === 'steps') recipeState.add(remedy.steps);
  else if (remedy.type === 'read') void reread(dataset, remedy.read);
  else trainState.balanced = true;
}

/** Once read options are applied, their finding is gone. */
function isApplied(remedy: Remedy): boolean {
  if (remedy.type === 'steps') return remedy.steps.every((step) => recipeState.has(step));
  return remedy.type === 'class-weights' && trainState.balanced;
}

function isDropped(column: string): boolean {
  return recipeState.steps.some((step) => step.step === 'drop-columns' && step.columns.includes(column));
}

/** The column may be one of several in a step, as in a recipe from a file. */
function restore(column: string): void {
  for (const step of recipeState.steps) {
    if (step.step !== 'drop-columns' || !step.columns.includes(column)) continue;
    const columns = step.columns.filter((other) => other !== column);
    recipeState.remove(step);
    if (columns.length > 0) recipeState.add([{ ...step, columns }]);
  }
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
  return isGone ? { text: 'Dropped', undo: () => columns.forEach(restore) } : null;
}

export const isOpen = (finding: Finding): boolean => resolutionOf(finding) === null;

/** Applies the first remedy of each, those that drop columns last, since other steps may name them. */
export function applyAll(findings: Finding[], dataset: DatasetInfo): void {
  const drops = (remedy: Remedy): number =>
    Number(remedy.type === 'steps' && remedy.steps[0].step === 'drop-columns');
  const remedies = findings.flatMap((finding) => finding.remedies.slice(0, 1));
  for (const remedy of remedies.sort((left, right) => drops(left) - drops(right))) apply(remedy, dataset);
}
