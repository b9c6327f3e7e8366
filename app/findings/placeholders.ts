import { sum } from '../common/arrays.ts';
import { readQuantity } from '../profile/infer-kind.ts';
import { addSteps, finding, rowsAndShare } from './finding.ts';
import { findOddQuantities, IS_STOCK } from './odd-quantities.ts';
import type { Matches, SampledColumn } from './sampled-column.ts';
import {
  EXAMPLES_SHOWN,
  FILLER_UNLIKE_SHARE,
  MEANT_AS_MIN_DISTINCT,
  PLACEHOLDER_MIN_ROWS,
} from './thresholds.ts';
import type { Finding } from './types.ts';

/** "None" and "other" are answers, so they are not here. */
const NO_VALUE_WORD =
  /^[(<[]?(unknown|unkn?|missing|undefined|unspecified|blank|empty|tbd|n\.a\.?|no data|not (available|known|specified|stated|recorded|provided))[)>\]]?$/i;
/** Each filler stands for no value only among other values that it is unlike. */
const FILLERS = [
  { filler: /^(9{2,}|0{2,}|x{3,})$/i, among: /\p{L}/u },
  { filler: /^(-+|\.+|\?+)$/, among: /[\p{L}\p{N}]/u },
];

export function findPlaceholders(column: SampledColumn): Finding[] {
  const { profile, present } = column;
  const { kind } = profile;
  if (kind === 'number' || kind === 'date') return findInQuantities(column, kind, column.quantityOf);
  if (kind !== 'category') return [];
  // Numbers that are mixed with text have placeholders too.
  const numberOf = readQuantity('number', profile)!;
  const numbers = present.filter(({ value }) => !Number.isNaN(numberOf(value)));
  const isMostlyNumbers = numbers.length >= Math.max(MEANT_AS_MIN_DISTINCT, present.length / 2);
  return [...(isMostlyNumbers ? findInQuantities(column, 'number', numberOf) : []), ...findInText(column)];
}

function findInQuantities(
  column: SampledColumn,
  format: 'number' | 'date',
  quantityOf: (value: string) => number,
): Finding[] {
  const counts = new Map<number, number>();
  const spellings = new Map<number, string>();
  for (const { value, count } of column.present) {
    const quantity = quantityOf(value);
    if (Number.isNaN(quantity)) continue;
    counts.set(quantity, (counts.get(quantity) ?? 0) + count);
    spellings.set(quantity, value);
  }
  // The profile's range is exact, so it shows a stock value that lies only in rows which the sample passed over.
  const { histogram } = column.profile;
  for (const end of histogram ? [histogram.min, histogram.max] : []) {
    if (counts.has(end) || !IS_STOCK[format](end)) continue;
    const { rows, values } = column.matching((value) => quantityOf(value) === end);
    if (rows === 0) continue;
    counts.set(end, Math.ceil(rows * column.sampledShare));
    spellings.set(end, values[0].value);
  }
  const odd = findOddQuantities(counts, format);
  if (odd.length === 0) return [];

  const quantities = new Set(odd.map(({ quantity }) => quantity));
  const matches = column.matching((value) => quantities.has(quantityOf(value)));
  quantities.forEach((quantity) => counts.delete(quantity));
  const [low, high] = middleOf(counts).map((quantity) => spellings.get(quantity));
  const doubtful = odd.some(({ doubtful }) => doubtful);
  return [
    {
      ...describe(column, matches, `stand apart. Most others are from ${low} to ${high}.`),
      severity: 'moderate',
      needsJudgement: doubtful,
    },
  ];
}

/** The quantities between which nine tenths of the rows lie. */
function middleOf(counts: Map<number, number>): [number, number] {
  const ascending = Float64Array.from(counts.keys()).sort();
  const leftOut = Math.floor(sum(counts.values()) / 20);
  function firstKept(quantities: Float64Array): number {
    let rows = 0;
    return quantities.find((quantity) => (rows += counts.get(quantity)!) > leftOut)!;
  }
  return [firstKept(ascending), firstKept(ascending.reverse())];
}

function findInText(column: SampledColumn): Finding[] {
  const fillers = FILLERS.filter(({ filler, among }) => {
    const others = column.present.filter(({ value }) => !filler.test(value));
    const unlike = others.filter(({ value }) => among.test(value));
    return unlike.length > 0 && unlike.length >= FILLER_UNLIKE_SHARE * others.length;
  });
  const found = new Set(
    column.present
      .filter(({ count }) => count >= PLACEHOLDER_MIN_ROWS)
      .map(({ value }) => value)
      .filter((value) => NO_VALUE_WORD.test(value) || fillers.some(({ filler }) => filler.test(value))),
  );
  if (found.size === 0) return [];
  const matches = column.matching((value) => found.has(value));
  return [describe(column, matches, 'hold text that usually means no value.')];
}

function describe(column: SampledColumn, { rows, values, sampled }: Matches, what: string): Finding {
  const columns = [column.profile.name];
  return finding({
    kind: 'placeholder',
    severity: 'minor',
    columns,
    rows,
    evidence: `${rowsAndShare(rows, column.tableRows)} ${what}`,
    examples: values.slice(0, EXAMPLES_SHOWN),
    sampled,
    remedies: [
      addSteps('Make missing', { step: 'map', columns, values: values.map(({ value }) => [value, '']) }),
    ],
  });
}
