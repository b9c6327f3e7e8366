import type { TrainingReport } from '../../app/model/summary.ts';
import { countOf, formatNumber } from '../format.ts';

/** Such as "max depth 8". */
export function describeSettings({
  settings,
  classWeights,
}: Pick<TrainingReport, 'settings' | 'classWeights'>): string[] {
  const words = Object.entries(settings).flatMap(([name, value]) => {
    const spaced = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replace(/^l1/, 'L1');
    if (value === undefined) return [];
    return name === 'trees' ? countOf(value, 'tree') : `${spaced} ${formatNumber(value)}`;
  });
  return classWeights === 'balanced' ? [...words, 'balanced class weights'] : words;
}
