import { parseNumber } from '../profile/cell-text.ts';

/** A spreadsheet runs a cell that starts like this as a formula, unless it is a plain number or sign. */
const FORMULA_START = /^(?:\s*[=+\-@＝＋－＠]|[\t\r])./s;

/** Text as a CSV field. What would be a formula gets an apostrophe before it, and so stays text. */
export function csvCell(cell: string): string {
  // A spreadsheet's way to keep the zeros of 007.
  const text = /^="(\d+)"$/.exec(cell)?.[1] ?? cell;
  const inert = FORMULA_START.test(text) && Number.isNaN(parseNumber(text)) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
