/** What the values of a table show of its decimal marks and date orders, and what is concluded from that. */
import { type DateOrder, dateOrderClue, zoneClue } from './dates.ts';
import { type DecimalMark, decimalMarkClue, percentClue } from './numbers.ts';
import type { Spelling } from './spelling.ts';
import type { ColumnKind, ValueCount } from './types.ts';

/** `either` stands for a value such as 03/02/2017 or 1,234, which has two readings. `zone` and `percent` only lead to warnings. */
export type Clue = DecimalMark | DateOrder | 'either' | 'zone' | 'percent';

/** For each clue that a column gives: the first value to give it, and the rows that do. */
export type Clues = Partial<Record<Clue, ValueCount>>;

export function clueReaders(kind: ColumnKind): ((text: string) => Clue | null)[] {
  if (kind === 'number') return [decimalMarkClue, percentClue];
  if (kind === 'date') return [dateOrderClue, zoneClue];
  return kind === 'time' ? [zoneClue] : [];
}

export function addClue(clues: Clues, clue: Clue | null, value: string, count: number): void {
  if (clue !== null) (clues[clue] ??= { value, count: 0 }).count += count;
}

export function gatherClues(kind: ColumnKind, values: ValueCount[]): Clues {
  const clues: Clues = {};
  for (const clueOf of clueReaders(kind))
    for (const { value, count } of values) addClue(clues, clueOf(value), value, count);
  return clues;
}

export function mergeClues(parts: Clues[]): Clues {
  const clues: Clues = {};
  for (const [clue, { value, count }] of parts.flatMap((part) => Object.entries(part)))
    addClue(clues, clue as Clue, value, count);
  return clues;
}

export interface ColumnClues {
  clues: Clues;
  /** What the user said. */
  chosen: Partial<Spelling>;
  /** For when nothing in the table tells. */
  fallback?: Pick<Spelling, 'dateOrder' | 'decimalMark'>;
}

export interface SettledSpelling extends Pick<Spelling, 'dateOrder' | 'decimalMark'> {
  /** No date in the whole column shows whether the day or the month comes first, and the user has not said. */
  dateOrderIsGuess: boolean;
  /** The column has numbers like 1,234, nothing in the table shows what the mark means, and the user has not said. */
  decimalMarkIsGuess: boolean;
}

const MARKS = ['.', ','] as const;
const ORDERS = ['month-first', 'day-first'] as const;

/** The one of two readings that more rows show. */
function shown<Reading extends Clue>(clues: Clues, readings: readonly Reading[]): Reading | undefined {
  const [first, second] = readings.map((reading) => clues[reading]?.count ?? 0);
  return first === second ? undefined : readings[Number(second > first)];
}

function shownByAll<Reading extends Clue>(all: Clues[], readings: readonly Reading[]): Reading | undefined {
  const found = new Set(all.flatMap((clues) => shown(clues, readings) ?? []));
  return found.size === 1 ? [...found][0] : undefined;
}

/** For each column: what the user said, or else what it shows, or else what the other columns agree on. */
export function settleSpellings(columns: ColumnClues[]): SettledSpelling[] {
  const all = columns.map(({ clues }) => clues);
  const [tableMark, tableOrder] = [shownByAll(all, MARKS), shownByAll(all, ORDERS)];
  return columns.map(({ clues, chosen, fallback }) => {
    const mark = chosen.decimalMark ?? shown(clues, MARKS) ?? tableMark;
    const order = chosen.dateOrder ?? shown(clues, ORDERS);
    const doubtful = clues.either?.value ?? '';
    // Those who write dates with dots put the day first.
    const likelyOrder = /\d\. ?\d\d?\./.test(doubtful) ? 'day-first' : fallback?.dateOrder;
    return {
      decimalMark: mark ?? fallback?.decimalMark ?? '.',
      dateOrder: order ?? tableOrder ?? likelyOrder ?? 'month-first',
      decimalMarkIsGuess: !mark && decimalMarkClue(doubtful) === 'either',
      dateOrderIsGuess: !order && dateOrderClue(doubtful) === 'either',
    };
  });
}

/** Whether some value of a column comes out otherwise in the settled spelling than in the one that was used. */
export function wasMisread(
  kind: ColumnKind,
  used: Spelling & { clues: Clues },
  settled: SettledSpelling,
): boolean {
  if (kind === 'date')
    return used.dateOrder !== settled.dateOrder && Object.keys(used.clues).some((clue) => clue !== 'zone');
  return used.decimalMark !== settled.decimalMark && used.clues.either !== undefined;
}
