import type { DateOrder } from './dates.ts';
import type { ColumnFormat } from './types.ts';

/** How one table writes the values of one column. */
export interface Spelling {
  /** Text that counts as missing, besides an empty cell. */
  missingWords: string[];
  dateOrder: DateOrder;
  decimalMark: '.' | ',';
}

/**
 * The function that rewrites a trimmed cell so that `quantityParser` reads it, and leaves other text as it
 * is. Null if the column needs none.
 */
export function respeller(format: ColumnFormat, spelling: Spelling): ((text: string) => string) | null {
  if (format === 'date' && spelling.dateOrder === 'day-first')
    return (text) => text.replace(/^(\d\d?)([-/.])(\d\d?)(?=[-/.]\d{4})/, '$3$2$1');
  if (format === 'number' && spelling.decimalMark === ',')
    return (text) => text.replace(/^([-+]?\d*),(\d+)$/, '$1.$2');
  return null;
}
