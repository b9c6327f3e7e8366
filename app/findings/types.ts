import type { ReadOptions } from '../ingest/read-options.ts';
import type { ValueCount } from '../profile/types.ts';
import type { Step } from '../recipe/definition.ts';

export type FindingKind =
  | 'unusable-target'
  | 'leak'
  | 'rejected-rows'
  | 'date-order'
  | 'strong'
  | 'placeholder'
  | 'outlying-coordinates'
  | 'malformed'
  | 'duplicate-rows'
  | 'imbalance'
  | 'rare-classes'
  | 'copy'
  | 'unlabelled'
  | 'mostly-missing'
  | 'identifier'
  | 'constant';

export type Severity = 'serious' | 'moderate' | 'minor';

export type Remedy = { label: string } & (
  | { type: 'steps'; steps: Step[] }
  | { type: 'read'; read: ReadOptions }
  | { type: 'class-weights'; classWeights: 'balanced' }
);

export interface Finding {
  kind: FindingKind;
  severity: Severity;
  /** None if it is about whole rows. */
  columns: string[];
  /** In words, with its counts and shares. */
  evidence: string;
  /** The rows that it concerns. */
  rows: number;
  examples: ValueCount[];
  /** The evidence is from a sample of the rows, and any counts are estimates. */
  sampled: boolean;
  /** Alternatives, the likeliest first. */
  remedies: Remedy[];
  /** Only someone who knows the data can say whether a remedy is right. */
  needsJudgement: boolean;
}

/** The findings of one kind, the most serious first. */
export interface FindingGroup {
  kind: FindingKind;
  severity: Severity;
  title: string;
  /** Why it matters. */
  explanation: string;
  findings: Finding[];
}

export interface Findings {
  /** Without one, there are no findings about leaks or classes. */
  target: string | null;
  /** The most serious first. */
  groups: FindingGroup[];
}
