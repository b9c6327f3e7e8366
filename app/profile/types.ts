import type { Spelling } from './spelling.ts';
import type { Clues, SettledSpelling } from './spelling-clues.ts';

/** How a column's text is read. */
export type ColumnFormat = 'category' | 'number' | 'date' | 'time';

export type ColumnKind = ColumnFormat | 'identifier' | 'constant' | 'empty';

export interface ValueCount {
  value: string;
  count: number;
}

/** Numbers are themselves, dates are milliseconds since 1970 (read as UTC), times are minutes since midnight. */
export interface Histogram {
  min: number;
  max: number;
  mean: number;
  /** Of equal width; each holds `from` and leaves out `to`. */
  bins: { from: number; to: number; count: number }[];
}

export interface ColumnProfile extends Spelling, SettledSpelling {
  name: string;
  kind: ColumnKind;
  missing: number;
  /** The missing words that occur, most frequent first. The other missing cells are empty. */
  missingCounts: ValueCount[];
  /** Exact, and without the missing values. */
  distinct: number;
  /** Up to 20 of the most frequent values, most frequent first. */
  top: ValueCount[];
  /** For numbers, dates and times. */
  histogram: Histogram | null;
  /** Rows of a number, date or time column whose text is not one. */
  malformed: number;
  /** What all its values show of the decimal mark or the date order. */
  clues: Clues;
}

export interface Profile {
  rows: number;
  /** Rows that repeat an earlier row in every column. */
  duplicateRows: number;
  /** Columns that are never missing, and never repeat except in duplicate rows. */
  keys: string[];
  columns: ColumnProfile[];
}
