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

/** For the first two labels that differ only in case, a full stop, or how their characters are stored. */
export function lookalikeWarnings(labels: string[]): string[] {
  const byLook = new Map<string, string>();
  for (const label of labels) {
    const look = unwrapCell(label).normalize('NFKC').toLowerCase().replace(/\.$/, '');
    const twin = byLook.get(look);
    if (twin !== undefined) {
      return [
        `The labels "${twin}" and "${label}" look alike, but are spelled differently and count as two classes. ` +
          'A "map" step in a recipe can join them.',
      ];
    }
    byLook.set(look, label);
  }
  return [];
}
