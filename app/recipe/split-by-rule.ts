import { sum } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { drawLotsByRule } from './rule-lots.ts';
import { cutInOrder } from './share-lots.ts';
import { chooseLots, testShare } from './split.ts';
import { countLots, type Side, splitAgain } from './split-again.ts';
import type { SplitDataset } from './split-dataset.ts';
import { describeUnits, type SplitRule } from './split-rule.ts';

/** Holds out the latest rows, or whole groups. In `whole`, nothing is held out yet. */
export async function holdOutByRule(
  whole: SplitDataset,
  rule: SplitRule,
  seed: number,
  signal: AbortSignal,
): Promise<SplitDataset> {
  const lots = await countLots(whole, await drawLotsByRule(whole, rule, seed, signal), signal);
  const { totals } = lots;
  if (totals.filter((rows) => rows > 0).length < 2)
    throw new UserError(`Holding rows out takes at least two ${describeUnits(rule)}, and there is only one.`);
  const share = testShare(lots.rows);
  const sides =
    rule.by === 'group'
      ? chooseGroups(totals, share)
      : cutInOrder(totals, [1 - share]).map((part): Side => (part === 0 ? 'train' : 'test'));
  return splitAgain(whole, lots, sides, signal);
}

function chooseGroups(totals: number[], share: number): Side[] {
  const isTraining = chooseLots(Int32Array.from(totals), share * sum(totals));
  // Each of a few groups can be too large for the share.
  if (totals.every((rows, lot) => rows === 0 || isTraining[lot]))
    isTraining[totals.indexOf(Math.min(...totals.filter((rows) => rows > 0)))] = 0;
  return Array.from(isTraining, (isKept) => (isKept ? 'train' : 'test'));
}
