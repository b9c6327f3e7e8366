export interface RejectedRow {
  /** The line of the file on which the row starts, from 1. */
  line: number;
  reason: string;
  /** The start of the row's text. */
  text: string;
}
