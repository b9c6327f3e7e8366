/** Deals rows into lots by a rule: each group whole into one lot, or times into lots in ascending order. */
import { countBelow, range } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { inTurns } from '../common/in-turns.ts';
import { hashText } from '../common/random.ts';
import { quantityParser } from '../profile/infer-kind.ts';
import { sampleColumn, spreadSample } from '../profile/row-sample.ts';
import { SAMPLE_ROWS } from '../profile/thresholds.ts';
import { sourceTable } from './choose-rows.ts';
import { plainSpelling } from './level-index.ts';
import { LOTS, NO_LOT } from './lots.ts';
import { requireColumn } from './match-columns.ts';
import { type PreparedFile, withPreparedFile } from './prepare/prepared-file.ts';
import { chosenRowsAt } from './split.ts';
import type { SplitDataset } from './split-dataset.ts';
import type { SplitRule } from './split-rule.ts';

type LotFinder = (value: string) => number;

/** By row. Only the training rows of `data` are read; any other row, and one without a time, has `NO_LOT`. */
export async function drawLotsByRule(
  data: SplitDataset,
  rule: SplitRule,
  seed: number,
  signal: AbortSignal,
): Promise<Uint16Array> {
  const { isTraining, trainRows } = data.split;
  const lots = new Uint16Array(isTraining.length).fill(NO_LOT);
  if (rule.by === 'order') {
    let position = 0;
    await inTurns(lots.length, signal, (start, end) => {
      for (let row = start; row < end; row++)
        if (isTraining[row]) lots[row] = Math.floor((position++ * LOTS) / trainRows);
    });
    return lots;
  }

  return withPreparedFile(sourceTable(data.dataset), async (file) => {
    const column = requireColumn(file.columns, rule.column);
    if (column === data.targetInput)
      throw new UserError(`"${rule.column}" is the target, so rows cannot be split by it.`);
    const lotOf = rule.by === 'time' ? timeLots(file, column, data) : groupLots(file, column, seed);
    function drawChunk(chunk: number): void {
      const { values, codes } = file.text(column, chunk);
      const { firstRow } = file.chunks[chunk];
      const known = new Int32Array(values.length).fill(-1);
      codes.forEach((code, row) => {
        if (!isTraining[firstRow + row]) return;
        if (known[code] < 0) known[code] = lotOf(values[code]);
        lots[firstRow + row] = known[code];
      });
    }
    await inTurns(file.chunks.length, signal, drawChunk, 1);
    return lots;
  });
}

function timeLots(file: PreparedFile, column: number, { split }: SplitDataset): LotFinder {
  const { name, format } = file.table.columns[column];
  const parse = quantityParser(format) ?? (() => NaN);
  const rows = chosenRowsAt(split.isTraining, spreadSample(split.trainRows, SAMPLE_ROWS, 0));
  const { values, codes } = sampleColumn(file, column, rows);
  const quantities = values.map(parse);
  const times = Float64Array.from(codes, (code) => quantities[code])
    .filter((time) => !Number.isNaN(time))
    .sort();
  if (times.length === 0)
    throw new UserError(`"${name}" does not hold dates or numbers, so it cannot put rows in time order.`);
  const cuts = range(LOTS - 1).map((lot) => times[Math.floor(((lot + 1) * times.length) / LOTS)]);
  return (value) => {
    const time = parse(value);
    return Number.isNaN(time) ? NO_LOT : countBelow(cuts, time);
  };
}

/** While there are free lots, each group gets its own, so that ten groups can make ten folds. */
function groupLots(file: PreparedFile, column: number, seed: number): LotFinder {
  const parse = quantityParser(file.table.columns[column].format) ?? (() => NaN);
  const ownLots = new Map<string, number>();
  const isTaken = new Uint8Array(LOTS);
  return (value) => {
    const quantity = parse(value);
    const group = Number.isNaN(quantity) ? plainSpelling(value) : String(quantity);
    let lot = ownLots.get(group) ?? (hashText(group, seed) >>> 0) % LOTS;
    if (ownLots.has(group) || ownLots.size === LOTS) return lot;
    while (isTaken[lot]) lot = (lot + 1) % LOTS;
    isTaken[lot] = 1;
    ownLots.set(group, lot);
    return lot;
  };
}
