/** Decides the terms and slots of a model, from how often each code of each feature has been seen. */
import { range, sum } from '../../common/arrays.ts';
import { UserError } from '../../common/errors.ts';
import { counted } from '../../common/wording.ts';
import { type FeatureShape, FIRST_LEVEL_CODE, MISSING_CODE, OTHER_CODE } from '../../recipe/recipe.ts';
import { type Layout, tableStarts } from './linear-model.ts';
import { BIN_VALUE, MOST_WEIGHTS, NUMBER_BINS, WEIGHT_BUDGET } from './tuning.ts';

/** A term whose slots count from 0. */
interface Table {
  feature: number;
  slots: ArrayLike<number>;
  values: ArrayLike<number>;
  slotCount: number;
}

export function layOut(features: FeatureShape[], counts: Int32Array[], classes: number): Layout {
  const numbers = features.flatMap((shape, feature) =>
    shape.type === 'number' ? numberTables(shape, feature) : [],
  );
  const categories = range(features.length).filter((feature) => features[feature].type === 'category');
  const fixedSlots =
    1 + sum(numbers.map(({ slotCount }) => slotCount)) + FIRST_LEVEL_CODE * categories.length;
  if (fixedSlots * classes > MOST_WEIGHTS) {
    throw new UserError(
      `A linear model of ${counted(features.length, 'feature')} for ${classes} classes would pass 1 GB. Use fewer columns.`,
    );
  }
  // However many numbers there are, levels get half of the budget.
  const budget = Math.floor(WEIGHT_BUDGET / classes);
  const room = Math.max(budget - fixedSlots, budget >> 1);
  const admits = admitCommonest(
    categories.map((feature) => counts[feature].subarray(FIRST_LEVEL_CODE)),
    room,
  );
  return join([...numbers, ...categories.map((feature) => categoryTable(feature, counts[feature], admits))]);
}

/** Whether a model has every class, and a slot for every level that was seen, so that it need not be laid out anew. */
export function hasRoom(
  model: Layout & { classes: number },
  features: FeatureShape[],
  counts: Int32Array[],
  classes: number,
): boolean {
  const { terms, slots } = model;
  return (
    model.classes === classes &&
    tableStarts(terms).every((start, term) => {
      const { feature, codes } = terms[term];
      const pool = slots[start + OTHER_CODE];
      const hasSlot = (count: number, code: number): boolean =>
        count === 0 || code === OTHER_CODE || slots[start + code] !== pool;
      return (
        codes === features[feature].codes &&
        (features[feature].type === 'number' || counts[feature].every(hasSlot))
      );
    })
  );
}

/** Returns a function to ask once for each level, with its count. It says yes `room` times at most. */
function admitCommonest(counts: Int32Array[], room: number): (count: number) => boolean {
  const all = new Int32Array(sum(counts.map(({ length }) => length)));
  if (all.length <= room) return (count) => count > 0;
  let end = 0;
  for (const levels of counts) all.set(levels, (end += levels.length) - levels.length);
  const commonest = all.sort().subarray(-room);
  const least = commonest[0];
  let ties = least === 0 ? 0 : commonest.lastIndexOf(least) + 1;
  return (count) => count > least || (count === least && ties-- > 0);
}

function categoryTable(feature: number, counts: Int32Array, admits: (count: number) => boolean): Table {
  const slots = new Int32Array(counts.length);
  let slotCount = 0;
  for (let code = 0; code < counts.length; code++) {
    slots[code] = code < FIRST_LEVEL_CODE || admits(counts[code]) ? slotCount++ : OTHER_CODE;
  }
  return { feature, slots, slotCount, values: new Float32Array(counts.length).fill(1) };
}

/** A slope on the standardised number, and steps in ever finer bins, where a missing number has its own. */
function numberTables({ cuts, codes }: FeatureShape, feature: number): Table[] {
  const tables: Table[] = [
    { feature, slots: new Int32Array(codes), values: [0, ...standardise(cuts)], slotCount: 1 },
  ];
  const ranges = codes - 1;
  for (const mostBins of NUMBER_BINS) {
    const bins = Math.min(mostBins, ranges);
    const slots = range(codes).map((code) =>
      code === MISSING_CODE ? 0 : 1 + Math.floor(((code - 1) * bins) / ranges),
    );
    tables.push({ feature, slots, values: new Float32Array(codes).fill(BIN_VALUE), slotCount: 1 + bins });
    if (bins === ranges) break;
  }
  return tables;
}

/**
 * The middle of each range between cuts, with mean 0 and variance 1 over the ranges. These hold about even
 * shares of the rows, so no rows are needed, and the scale stays the same all through a stream.
 */
function standardise(cuts: number[]): number[] {
  if (cuts.length < 2) return cuts.length === 0 ? [0] : [-1, 1];
  // Squares of the largest doubles would overflow.
  const largest = Math.max(-cuts[0], cuts.at(-1)!);
  const inner = cuts.map((cut) => cut / largest);
  const edges = [2 * inner[0] - inner[1], ...inner, 2 * inner.at(-1)! - inner.at(-2)!];
  const middles = edges.slice(1).map((edge, index) => (edges[index] + edge) / 2);
  const mean = sum(middles) / middles.length;
  const deviation = Math.sqrt(sum(middles.map((middle) => (middle - mean) ** 2)) / middles.length);
  return middles.map((middle) => (middle - mean) / deviation || 0);
}

function join(tables: Table[]): Layout {
  const terms = tables.map(({ feature, slots }) => ({ feature, codes: slots.length }));
  const slots = new Int32Array(sum(terms.map(({ codes }) => codes)));
  const values = new Float32Array(slots.length);
  let slotCount = 1;
  tableStarts(terms).forEach((start, term) => {
    const table = tables[term];
    values.set(table.values, start);
    for (let code = 0; code < table.slots.length; code++) slots[start + code] = slotCount + table.slots[code];
    slotCount += table.slotCount;
  });
  return { terms, slots, values, slotCount };
}
