/** Sorts a column's values into a few groups. The last two are always the other and the missing values. */
import { isMissing } from '../profile/infer-kind.ts';
import type { ColumnProfile } from '../profile/types.ts';
import { quantitiesOf } from './columns.ts';
import { MOST_COLOURS, RANGES } from './thresholds.ts';
import type { Group } from './types.ts';

const REST: Group[] = [{ type: 'other' }, { type: 'missing' }];

export function valueGroups(values: string[]): Group[] {
  return [...values.map((value) => ({ type: 'value' as const, value })), ...REST];
}

export function largestClasses({ top }: ColumnProfile): Group[] {
  return valueGroups(top.slice(0, MOST_COLOURS).map(({ value }) => value));
}

/** Ranges with about equal shares of `sample`, so that an outlier does not squeeze the rest into one. */
export function rangeGroups(sample: Float64Array): Group[] {
  const sorted = sample.filter(Number.isFinite).sort();
  const cuts: number[] = [];
  for (let part = 1; part < RANGES; part++) {
    const last = cuts.at(-1) ?? sorted[0];
    const cut = sorted.subarray(Math.floor((part * sorted.length) / RANGES)).find((value) => value > last);
    if (cut !== undefined) cuts.push(cut);
  }
  const ranges = [null, ...cuts].map((from, at) => ({ type: 'range' as const, from, to: cuts[at] ?? null }));
  return [...ranges, ...REST];
}

/** The function that gives a trimmed cell's position in `groups`. */
export function groupFinder(column: ColumnProfile, groups: Group[]): (text: string) => number {
  const [other, missing] = [groups.length - 2, groups.length - 1];
  const positions = new Map(
    groups.flatMap((group, at) => (group.type === 'value' ? [[group.value, at]] : [])),
  );
  const ends = groups.flatMap((group) => (group.type === 'range' ? (group.to ?? Infinity) : []));
  const parse = ends.length > 0 ? quantitiesOf(column) : null;
  return (text) => {
    if (isMissing(text, column.missingWords)) return missing;
    if (!parse) return positions.get(text) ?? other;
    const quantity = parse(text);
    return Number.isNaN(quantity) ? other : ends.findIndex((end) => quantity < end);
  };
}
