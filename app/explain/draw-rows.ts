import { countBelow } from '../common/arrays.ts';
import type { Random } from '../common/random.ts';
import { rowStride } from '../recipe/recipe.ts';

/** Encoded rows in which each feature is drawn on its own, as often as training saw each code. */
export function drawRows(featureCounts: number[][], rows: number, random: Random): Uint16Array {
  const stride = rowStride(featureCounts.length);
  const codes = new Uint16Array(rows * stride);
  featureCounts.forEach((counts, feature) => {
    let total = 0;
    const upTo = counts.map((count) => (total += count));
    for (let row = 0; row < rows; row++)
      codes[row * stride + feature] = total && countBelow(upTo, random.below(total) + 1);
  });
  return codes;
}
