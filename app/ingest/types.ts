export interface RejectedRow {
  /** Only in a table of several files. */
  file?: string;
  /** The line of the file on which the row starts, from 1. */
  line: number;
  reason: string;
  /** The start of the row's text. */
  text: string;
}
