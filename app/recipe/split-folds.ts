/** Folds for cross-validation. They are made of the training rows alone. */
import { range } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { inTurns } from '../common/in-turns.ts';
import { deriveSeed, Random } from '../common/random.ts';
import { spreadSample } from '../profile/row-sample.ts';
import { withDatasetFile } from '../store/dataset-file.ts';
import { drawLots, LOTS, NO_LOT } from './lots.ts';
import { drawLotsByRule } from './rule-lots.ts';
import { cutInOrder, dealStratified } from './share-lots.ts';
import { chosenRowsAt } from './split.ts';
import { type CountedLots, countLots, type Side, splitAgain } from './split-again.ts';
import type { RowChoices, SplitDataset } from './split-dataset.ts';
import { describeUnits, type SplitRule } from './split-rule.ts';

type FoldChoices = Pick<RowChoices, 'split' | 'seed'>;

const isInTimeOrder = (rule: SplitRule | undefined): boolean => rule !== undefined && rule.by !== 'group';

/** With more rows than its columns have combinations of values, a table cannot avoid repeats. */
function mustRepeat({ dataset, targetInput, split }: SplitDataset): boolean {
  const others = dataset.profile.columns.filter((_, position) => position !== targetInput);
  const combinations = others.reduce(
    (product, column) => product * (column.distinct + Math.sign(column.missing)),
    1,
  );
  return combinations < split.trainRows;
}

/** Where repeats are natural, new rows are repeats too, so holding out whole combinations would misjudge a learner. */
async function drawLotsAtRandom(data: SplitDataset, seed: number, signal: AbortSignal): Promise<Uint16Array> {
  const { isTraining } = data.split;
  if (!mustRepeat(data)) {
    const { byRow } = await withDatasetFile(data.dataset.path, (file) =>
      drawLots(file, data.targetInput, (row) => isTraining[row] === 1, seed, signal),
    );
    return byRow;
  }
  const random = new Random(seed);
  const byRow = new Uint16Array(isTraining.length);
  await inTurns(byRow.length, signal, (start, end) => {
    for (let row = start; row < end; row++) if (isTraining[row]) byRow[row] = random.below(LOTS);
  });
  return byRow;
}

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
  const byRow = rule
    ? await drawLotsByRule(data, rule, foldSeed, signal)
    : await drawLotsAtRandom(data, foldSeed, signal);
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
