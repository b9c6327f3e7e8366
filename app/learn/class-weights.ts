import { sum } from '../common/arrays.ts';
import type { LearnerOptions } from './learner.ts';

/** By class. `balanced` is rows ÷ (classes × the class's rows), among the classes that have rows. */
export function weighClasses(classCounts: number[], { classWeights }: LearnerOptions): number[] {
  const evenShare = sum(classCounts) / classCounts.filter((count) => count > 0).length;
  return classCounts.map((count) => (classWeights === 'balanced' && count > 0 ? evenShare / count : 1));
}
