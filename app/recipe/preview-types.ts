import type { ColumnFormat } from '../profile/types.ts';

/** What one step did. */
export interface StepOutcome {
  /** In words, such as `Filled "Age" with 37.` */
  summary: string;
  /** The rows and columns that are left after it. */
  rows: number;
  columns: { name: string; format: ColumnFormat }[];
}

/** A data set as a recipe leaves it. What the steps learn here, they learn from all rows that they run on. */
export interface RecipePreview {
  /** One for each step, up to the first that fails. */
  steps: StepOutcome[];
  /** Why step `steps.length` cannot run. */
  fault: string | null;
  /** After the last step that ran. */
  rows: number;
  columns: { name: string; format: ColumnFormat; changed: boolean }[];
  firstRows: string[][];
  /** Unless it is null, the steps ran on only `rowsRead` rows, and every figure is of those. */
  sample: { rowsRead: number; rows: number } | null;
}
