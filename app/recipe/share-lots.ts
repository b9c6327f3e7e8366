/** Ways to share lots out among folds or stretches of time. Each gives, by lot, the part that it goes to. */
import { range, sum } from '../common/arrays.ts';

/**
 * Cuts the lots, in order, into parts that end as near as can be to the ascending `shares` of the rows,
 * and a last part with the rest. There must be a lot with rows for each part, and each gets one.
 */
export function cutInOrder(sizes: number[], shares: number[]): number[] {
  const rows = sum(sizes);
  let lotsLeft = sizes.filter((size) => size > 0).length;
  let part = 0;
  let before = 0;
  return sizes.map((size) => {
    if (size === 0) return part;
    const isDue = before + size / 2 > shares[part] * rows || lotsLeft === shares.length - part;
    if (before > 0 && isDue) part++;
    before += size;
    lotsLeft--;
    return part;
  });
}

/**
 * Each lot goes to the fold that has least of its classes, so every class is spread as evenly as whole
 * lots allow. Lots that weigh most in their classes go first. `sizes` is by class, then by lot.
 */
export function dealStratified(sizes: Int32Array[], folds: number): number[] {
  const classRows = sizes.map(sum);
  const lots = range(sizes[0].length).map((lot) => {
    const labels = range(sizes.length).filter((label) => sizes[label][lot] > 0);
    const overlap = (counts: (label: number) => number): number =>
      sum(labels.map((label) => (counts(label) * sizes[label][lot]) / classRows[label]));
    return { lot, labels, overlap, weight: overlap((label) => sizes[label][lot]) };
  });

  const dealt = range(folds).map((fold) => ({ fold, rows: 0, byClass: new Int32Array(sizes.length) }));
  const foldOf = lots.map(() => 0);
  for (const { lot, labels, overlap } of lots.sort((left, right) => right.weight - left.weight)) {
    const costs = dealt.map(({ byClass }) => overlap((label) => byClass[label]));
    const best = dealt.reduce((least, other) =>
      (costs[other.fold] - costs[least.fold] || other.rows - least.rows) < 0 ? other : least,
    );
    foldOf[lot] = best.fold;
    for (const label of labels) {
      best.byClass[label] += sizes[label][lot];
      best.rows += sizes[label][lot];
    }
  }
  return foldOf;
}
