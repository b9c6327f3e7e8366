/** Knows a last row of totals by its label and by its figures, since "Total" can also be a name. */
import type { ColumnSums, Part } from './layout.ts';
import { Scanner } from './scanner.ts';
import { TOTAL_TOLERANCE } from './thresholds.ts';

const LABEL = /^((grand |sub)?totals?|sum(me|a)?|gesamt(summe)?|totale|totaal)\s?:?$/i;

function hasLabel(cells: string[]): boolean {
  return LABEL.test(cells.find((cell) => cell !== '') ?? '');
}

function amountIn(cell: string | undefined = ''): number {
  return Number(cell.includes('.') ? cell.replaceAll(',', '') : cell.replace(',', '.')) || 0;
}

/** Null if such a label is an ordinary value among these rows. */
export function sumColumns(rows: string[][], areComplete: boolean): ColumnSums | null {
  const summed = areComplete ? rows.slice(0, -1) : rows;
  if (summed.length < 2 || summed.some(hasLabel)) return null;
  const sums = summed[0].map((_, column) => summed.reduce((sum, row) => sum + amountIn(row[column]), 0));
  return { sums, areComplete };
}

/** Where the last line of `lines` that is not blank starts, if it holds totals; otherwise -1. */
export function findTotals(lines: Buffer, { dialect, totals, width }: Part): number {
  if (!totals) return -1;
  let last = lines.length - 1;
  while (last >= 0 && (lines[last] <= 0x20 || lines[last] === dialect.delimiter)) last--;
  if (last < 0) return -1;
  const start = lines.lastIndexOf(dialect.newline, last) + 1;
  const line = lines.subarray(start);
  const bounds = new Int32Array(2 * width);
  if (new Scanner(line, dialect).scan(bounds) < width) return -1;
  const cells = Array.from({ length: width }, (_, field) =>
    line.toString('utf8', bounds[2 * field], bounds[2 * field + 1]).trim(),
  );
  const addsUp = (sum: number, column: number): boolean => {
    const excess = amountIn(cells[column]) / sum - 1;
    return totals.areComplete ? Math.abs(excess) <= TOTAL_TOLERANCE : sum > 0 && excess >= 0;
  };
  return hasLabel(cells) && totals.sums.some(addsUp) ? start : -1;
}
