/** Folds for cross-validation. They are made of the training rows, and depend on no other row. */
import { range } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { inTurns } from '../common/in-turns.ts';
import { deriveSeed } from '../common/random.ts';
import { spreadSample } from '../profile/row-sample.ts';
import { type DatasetFile, withDatasetFile } from '../store/dataset-file.ts';
import { drawLots, type Lots, NO_LOT } from './lots.ts';
import { drawLotsByRule } from './rule-lots.ts';
import { cutInOrder, dealStratified } from './share-lots.ts';
import { chosenRowsAt } from './split.ts';
import { type CountedLots, countLots, type Side, splitAgain } from './split-again.ts';
import type { RowChoices, SplitDataset } from './split-dataset.ts';
import { describeUnits, type SplitRule } from './split-rule.ts';

type FoldChoices = Pick<RowChoices, 'split' | 'seed'>;

const isInTimeOrder = (rule: SplitRule | undefined): boolean => rule !== undefined && rule.by !== 'group';

/** Deals the training rows into lots, or a random sample of `mostRows` of them. */
export async function drawFoldLots(
  data: SplitDataset,
  { split: rule, seed }: FoldChoices,
  mostRows: number,
  signal: AbortSignal,
): Promise<CountedLots> {
  // With the seed that held groups out, some lots would be empty.
  const foldSeed = deriveSeed(seed, 3);
  const { isTraining, trainRows } = data.split;
  const drawAtRandom = (file: DatasetFile): Promise<Lots> =>
    drawLots(file, data.targetInput, (row) => isTraining[row] === 1, foldSeed, signal);
  const byRow = rule
    ? await drawLotsByRule(data, rule, foldSeed, signal)
    : (await withDatasetFile(data.dataset.path, drawAtRandom)).byRow;
  const sample =
    mostRows < trainRows ? chosenRowsAt(isTraining, spreadSample(trainRows, mostRows, foldSeed)) : null;
  let next = 0;
  await inTurns(byRow.length, signal, (start, end) => {
    for (let row = start; row < end; row++) {
      if (sample ? sample[next] === row : isTraining[row]) next++;
      else byRow[row] = NO_LOT;
    }
  });
  return countLots(data, byRow, signal);
}

export function mostFolds({ totals }: CountedLots, rule: SplitRule | undefined): number {
  return totals.filter((rows) => rows > 0).length - Number(isInTimeOrder(rule));
}

/** Each is made when it is asked for. In time order, a fold learns from all that is earlier; the latest is first. */
export function makeFolds(
  data: SplitDataset,
  lots: CountedLots,
  rule: SplitRule | undefined,
  count: number,
  signal: AbortSignal,
): (() => Promise<SplitDataset>)[] {
  const most = mostFolds(lots, rule);
  if (count > most) {
    throw new UserError(
      `The training rows hold too few ${describeUnits(rule)} for ${count} folds.` +
        (most >= 2 ? ` They are enough for ${most}.` : ''),
    );
  }
  const shares = range(count).map((part) => (part + 1) / (count + 1));
  const parts = isInTimeOrder(rule) ? cutInOrder(lots.totals, shares) : dealStratified(lots.sizes, count);
  return range(count).map((fold) => {
    const tested = isInTimeOrder(rule) ? count - fold : fold;
    const sides = parts.map((part): Side => {
      if (part === tested) return 'test';
      return isInTimeOrder(rule) && part > tested ? 'neither' : 'train';
    });
    return () => splitAgain(data, lots, sides, signal);
  });
}
