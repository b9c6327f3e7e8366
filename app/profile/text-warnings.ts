/** Values that are taken as they stand, though their writer may have meant something else. */
import { unwrapCell } from './cell-text.ts';
import { SERIAL_DAY } from './dates.ts';
import type { ColumnProfile } from './types.ts';

/** "1st" and "9A" are names, so a unit follows a space or a fraction. */
const NUMBER_WITH_UNIT = /^[-+−]?\d[\d.,]{0,24}(?:\s|(?<=[.,]\d+))([^\d\s.,]{1,6})$/;

/** For a column of numbers that all have one unit, such as 12.5 kg. */
export function unitWarnings({ name, kind, top }: ColumnProfile): string[] {
  if ((kind !== 'category' && kind !== 'identifier') || top.length < 2) return [];
  const units = new Set(top.map(({ value }) => NUMBER_WITH_UNIT.exec(value)?.[1]));
  if (units.size > 1 || units.has(undefined)) return [];
  return [
    `"${name}": values such as "${top[0].value}" are read as text. Without the unit, they would be numbers.`,
  ];
}

/** Such as "Start Date", "created", "shipped_at" and "paidOn". */
const DATE_NAMES = [
  /dat(?:e|um)|day(?!s)|stamp|time\b|created|modified|[\s_.](?:at|on)$/i,
  /[a-z](?:At|On)$/,
];

/** For a column that is named like a date and holds a spreadsheet's day numbers. */
export function serialDayWarnings({ name, kind, histogram }: ColumnProfile): string[] {
  if (kind !== 'number' || !histogram || !DATE_NAMES.some((pattern) => pattern.test(name))) return [];
  if (![histogram.min, histogram.max].every((value) => SERIAL_DAY.test(String(value)))) return [];
  return [
    `"${name}": values such as ${histogram.min} are read as numbers. If they are a spreadsheet's dates, ` +
      'a "retype" step in a recipe makes them dates.',
  ];
}

/** The first two that differ only in case, a full stop, or how their characters are stored. */
function findLookalikes(values: string[]): string | null {
  const byLook = new Map<string, string>();
  for (const value of values) {
    const look = unwrapCell(value).normalize('NFKC').toLowerCase().replace(/\.$/, '');
    const twin = byLook.get(look);
    if (twin !== undefined) return `"${twin}" and "${value}" look alike, but are spelled differently`;
    byLook.set(look, value);
  }
  return null;
}

const JOIN_THEM = 'A "map" step in a recipe can join them.';

export function lookalikeLabelWarnings(labels: string[]): string[] {
  const found = findLookalikes(labels);
  return found ? [`The labels ${found} and count as two classes. ${JOIN_THEM}`] : [];
}

/** Only among the most frequent values, since in a long tail there are always some. */
export function lookalikeValueWarnings({ name, kind, top }: ColumnProfile): string[] {
  const found = kind === 'category' && findLookalikes(top.map(({ value }) => value));
  return found ? [`"${name}": ${found} and count as two values. ${JOIN_THEM}`] : [];
}

export function textWarnings(column: ColumnProfile): string[] {
  return [unitWarnings, serialDayWarnings, lookalikeValueWarnings].flatMap((find) => find(column));
}
