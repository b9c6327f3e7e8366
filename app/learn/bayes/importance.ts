import { sum } from '../../common/arrays.ts';
import type { BayesModel, CountTable } from './bayes-model.ts';

/** By feature: what each of its terms tells of the class, times the term's weight. */
export function importanceOf(
  { terms, tables, weights, classCounts }: BayesModel,
  features: number,
): number[] {
  const importance = new Array<number>(features).fill(0);
  terms.forEach(({ feature }, term) => {
    if (weights[term] > 0) importance[feature] += weights[term] * information(tables[term], classCounts);
  });
  return importance;
}

/** Mutual information, with each row left out of its own counts: a bin of one row tells nothing. */
function information({ starts, classes, counts }: CountTable, classCounts: number[]): number {
  const rows = sum(classCounts);
  let total = 0;
  for (let bin = 0; bin + 1 < starts.length; bin++) {
    let binRows = 0;
    for (let entry = starts[bin]; entry < starts[bin + 1]; entry++) binRows += counts[entry];
    for (let entry = starts[bin]; entry < starts[bin + 1]; entry++) {
      const prior = classCounts[classes[entry]] / rows;
      if (counts[entry] > 1) total += counts[entry] * Math.log((counts[entry] - 1 + prior) / binRows / prior);
    }
  }
  return total > 0 ? total / rows : 0;
}
