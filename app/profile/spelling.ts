import { type DateOrder, putMonthFirst } from './dates.ts';
import { type DecimalMark, respellNumber } from './numbers.ts';
import type { ColumnFormat } from './types.ts';

/** How one table writes the values of one column. */
export interface Spelling {
  /** Text that counts as missing, besides an empty cell. */
  missingWords: string[];
  dateOrder: DateOrder;
  decimalMark: DecimalMark;
}

/**
 * The function that rewrites a trimmed cell so that `quantityParser` reads it, and leaves other text as it
 * is. Null if the column needs none.
 */
export function respeller(format: ColumnFormat, spelling: Spelling): ((text: string) => string) | null {
  if (format === 'number') return (text) => respellNumber(text, spelling.decimalMark);
  return format === 'date' && spelling.dateOrder === 'day-first' ? putMonthFirst : null;
}
