import { counted } from '../common/wording.ts';
import type { Spelling } from './spelling.ts';
import type { Clues, SettledSpelling } from './spelling-clues.ts';

const OTHER = { '.': ',', ',': '.', 'month-first': 'day-first', 'day-first': 'month-first' } as const;

const WORDING: Record<keyof typeof OTHER, { reading: string; flag: string }> = {
  '.': { reading: 'with a decimal point', flag: '--decimal-mark .' },
  ',': { reading: 'with a decimal comma', flag: '--decimal-mark ,' },
  'month-first': { reading: 'as month first', flag: '--date-order month-first' },
  'day-first': { reading: 'as day first', flag: '--date-order day-first' },
};

/** What had to be guessed about a column, with the flags that settle it. */
export function guessWarnings(column: { name: string; clues: Clues } & SettledSpelling): string[] {
  const { name, clues, dateOrderIsGuess, decimalMarkIsGuess } = column;
  if (!clues.either || !(dateOrderIsGuess || decimalMarkIsGuess)) return [];
  const guess = dateOrderIsGuess ? column.dateOrder : column.decimalMark;
  const doubt = dateOrderIsGuess
    ? `no date shows whether the day or the month comes first in "${clues.either.value}"`
    : `no number shows whether the mark in "${clues.either.value}" sets off thousands or decimals`;
  const { reading, flag } = WORDING[guess];
  return [
    `"${name}": ${doubt}. Read ${reading}. Settle it with "${flag}" or "${WORDING[OTHER[guess]].flag}".`,
  ];
}

/** The values that cannot be written in the way that their column is read. */
export function contradictionWarnings(
  column: { name: string } & Omit<Spelling, 'missingWords'>,
  clues: Clues,
): string[] {
  return [column.dateOrder, column.decimalMark].flatMap((used) => {
    const against = clues[OTHER[used]];
    if (!against) return [];
    return (
      `"${column.name}": read ${WORDING[used].reading}, but ${counted(against.count, 'cell')} can only be read ` +
      `${WORDING[OTHER[used]].reading}, such as "${against.value}".`
    );
  });
}

function zoneWarnings({ name, clues: { zone } }: { name: string; clues: Clues }): string[] {
  if (!zone) return [];
  return [
    `"${name}": times such as "${zone.value}" are read as on the clock, and their zone is not applied. ` +
      'Write them in the same way for training and for scoring.',
  ];
}

/** Under a name such as "Humidity (%)", other files are likely to write 60% as 60. */
function percentWarnings({ name, clues: { percent } }: { name: string; clues: Clues }): string[] {
  if (!percent || !/%|percent|pct/i.test(name)) return [];
  return [
    `"${name}": values such as "${percent.value}" are read as fractions, so 60% is 0.6 and not 60. ` +
      'Write them in the same way for training and for scoring.',
  ];
}

/** What the user should know of how these columns were read. */
export function spellingWarnings(columns: ({ name: string; clues: Clues } & SettledSpelling)[]): string[] {
  return columns.flatMap((column) => [
    ...guessWarnings(column),
    ...contradictionWarnings(column, column.clues),
    ...zoneWarnings(column),
    ...percentWarnings(column),
  ]);
}
