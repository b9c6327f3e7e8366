import { sum } from '../../common/arrays.ts';
import { sumBySlot } from './code-counts.ts';
import { type LinearModel, tableStarts } from './linear-model.ts';

/** For each feature, how far its terms move the scores from row to row: the root of their summed variances. */
export function measureImportance(model: LinearModel, counts: Int32Array[], classCounts: number[]): number[] {
  const { terms, slots, slotCount, weights, classes } = model;
  const rows = sum(classCounts) || 1;
  const shares = Float64Array.from(classCounts, (count) => count / rows);
  const valueSums = sumBySlot(model, counts, 1);
  const squareSums = sumBySlot(model, counts, 2);
  // A term's slots follow one another, and its first code has the first.
  const firstSlots = [...tableStarts(terms).map((start) => slots[start]), slotCount];
  const variances = counts.map(() => 0);
  terms.forEach(({ feature }, term) => {
    const means = new Float64Array(classes);
    let variance = 0;
    for (let slot = firstSlots[term]; slot < firstSlots[term + 1]; slot++) {
      const meanValue = valueSums[slot] / rows;
      const meanSquare = squareSums[slot] / rows;
      for (let label = 0; label < classes; label++) {
        const weight = weights[slot * classes + label];
        means[label] += meanValue * weight;
        variance += shares[label] * meanSquare * weight * weight;
      }
    }
    variances[feature] += variance - sum(means.map((mean, label) => shares[label] * mean * mean));
  });
  return variances.map((variance) => Math.sqrt(Math.max(0, variance)));
}
