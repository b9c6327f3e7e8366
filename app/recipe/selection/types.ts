/** How many columns to keep: a number, or as many as there are components that hold 90% of the variance. */
export type Selection = number | 'pca';

export interface ChiSquare {
  chiSquare: number;
  degreesOfFreedom: number;
  /** The p-value as standard deviations of a normal distribution, which do not round to 0 as it would. */
  deviations: number;
}

export interface ExplainedVariance {
  /** Each component's share of the variance, largest first. */
  shares: number[];
  /** The fewest components that hold 90% of it. */
  components: number;
}

export interface ColumnRanking {
  /** The training rows that were measured. */
  rows: number;
  /** Strongest first. */
  chiSquare: ({ column: string } & ChiSquare)[];
  /** Null past the limit on columns. */
  pca: ExplainedVariance | null;
}
