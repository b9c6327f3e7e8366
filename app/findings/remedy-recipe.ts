import { RECIPE_FORMAT_VERSION, type RecipeDefinition, type Step } from '../recipe/definition.ts';
import type { Findings } from './types.ts';

/** Values are mended while their columns are still there, and rare classes are counted in the rows that stay. */
const ORDER: Step['step'][] = [
  'drop-duplicates',
  'filter',
  'drop-rare-rows',
  'retype',
  'map',
  'blank-outside',
];

/** The first remedy of each finding, where that is recipe steps. `all` adds those that need judgement. */
export function remedyRecipe({ target, groups }: Findings, all: boolean): RecipeDefinition {
  const steps = groups
    .flatMap(({ findings }) => findings)
    .filter(({ needsJudgement }) => all || !needsJudgement)
    .flatMap(({ remedies: [remedy] }) => (remedy?.type === 'steps' ? remedy.steps : []));
  const dropped = steps.flatMap((step) => (step.step === 'drop-columns' ? step.columns : []));
  const rank = ({ step }: Step): number => (ORDER.includes(step) ? ORDER.indexOf(step) : ORDER.length);
  return {
    version: RECIPE_FORMAT_VERSION,
    ...(target === null ? {} : { target }),
    steps: [
      ...steps.filter(({ step }) => step !== 'drop-columns').sort((left, right) => rank(left) - rank(right)),
      ...(dropped.length > 0 ? [{ step: 'drop-columns' as const, columns: dropped }] : []),
    ],
  };
}
