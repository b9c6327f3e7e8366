import type { ColumnKind } from '../profile/types.ts';

/** Why a column is used or left out. `reason` says the same in words. */
export type Verdict =
  | 'used'
  | 'strong'
  | 'included-by-user'
  | 'excluded-by-user'
  | 'dropped-by-recipe'
  | 'not-selected'
  | 'identifier'
  | 'group'
  | 'constant'
  | 'empty'
  | 'leak';

export interface ColumnDecision {
  column: string;
  kind: ColumnKind;
  used: boolean;
  verdict: Verdict;
  reason: string;
}

/** What a training run would use. */
export interface TrainingPlan {
  target: string;
  classes: number;
  trainRows: number;
  /** Held out from the training data; 0 when a separate test set is given. */
  testRows: number;
  unlabelledRows: number;
  /** Every column but the target, in file order, and then those that the recipe adds and drops. */
  columns: ColumnDecision[];
  warnings: string[];
}
