/** A raw value, as a file or a message would hold it. Null, undefined, NaN and empty text are missing. */
export type Value = string | number | bigint | boolean | null | undefined;

export interface Prediction {
  /** The likeliest label, spelled as in the training data. */
  label: string;
  /** By label. They add up to 1. */
  probabilities: Record<string, number>;
}

export interface Model {
  /** The columns that it reads. */
  readonly columns: readonly string[];
  /** The labels that it can give. */
  readonly labels: readonly string[];
  /**
   * Scores one row of raw values by column name. Names match despite case and punctuation, other keys are
   * passed over, and a column that is left out is missing. It throws if none of the row's keys is known.
   */
  predict<Row extends object & { [Column in keyof Row]: Value }>(row: Row): Prediction;
}

/** Reads a `.riparian` file. It rejects, with the cause, if that is damaged or of a newer format. */
export function loadModel(path: string): Promise<Model>;
