import { sum } from '../common/arrays.ts';
import { MAX_CUTS } from './thresholds.ts';

/**
 * Ascending cuts, each halfway between two neighbouring values: between every two if there are few,
 * and otherwise at even shares of the rows. Value N occurs `counts[N]` times; NaN is passed over.
 */
export function chooseCuts(values: number[], counts: number[]): number[] {
  const all = new Float64Array(sum(counts));
  let rows = 0;
  values.forEach((value, index) => {
    if (!Number.isNaN(value)) all.fill(value, rows, (rows += counts[index]));
  });
  const sorted = all.subarray(0, rows).sort();

  const steps: number[] = [];
  for (let row = 1; row < rows; row++) if (sorted[row] > sorted[row - 1]) steps.push(row);
  const spacing = steps.length <= MAX_CUTS ? 0 : rows / MAX_CUTS;
  const cuts: number[] = [];
  let lastCut = 0;
  steps.forEach((row, index) => {
    // A frequent value also gets a cut just below it.
    const next = steps[index + 1] ?? rows;
    if (row - lastCut < spacing && next - row < spacing) return;
    const [below, above] = [sorted[row - 1], sorted[row]];
    const halfway = below / 2 + above / 2;
    cuts.push(halfway < above ? halfway : below);
    lastCut = row;
  });
  return cuts;
}
