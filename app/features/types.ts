export interface ColumnImportance {
  column: string;
  /** The mean fall in accuracy when the column is shuffled, and its standard deviation over the shuffles. */
  importance: number;
  spread: number;
  /** The mean rise in log loss, which also shows what changes confidence and no answer. */
  logLossRise: number;
}

export interface PermutationImportance {
  rows: number;
  repeats: number;
  /** With no column shuffled. */
  accuracy: number;
  /** Largest first. */
  columns: ColumnImportance[];
}
