import type { Model } from '../model/model.ts';
import type { DriftTracker } from './health/drift.ts';
import type { Outcome } from './live-model.ts';
import type { Arrival, Envelope } from './sources/source.ts';
import type { LearningSummary } from './types.ts';

/** A row that came before there was a model. */
export interface Unscored {
  unscored: true;
  envelope?: Envelope;
}

/** Learning from the rows that have been scored since the last time. */
export interface Learning {
  /** How many more rows can wait to be learned from. */
  readonly room: number;
  learn(): Promise<void>;
  /** Learns from the rows that wait, and sums up the window. */
  closeWindow(): Promise<LearningSummary>;
  readonly isCheckpointDue: boolean;
  /** Resolves to whether every row so far is now safe on disk, as part of a model. */
  checkpoint(): Promise<boolean>;
}

/** What a monitor scores with: a fixed model, or models that are learning. */
export interface Scoring {
  readonly name: string;
  /** False for clusters. */
  readonly hasTarget: boolean;
  /** The standard for alerts and drift. Models that learn have none. */
  readonly model: Model | null;
  readonly drift: DriftTracker | null;
  readonly learning?: Learning;
  /** Takes the first of the arrivals, at least. `codes` are the features that `drift` needs. */
  score(arrivals: Arrival[]): { outcomes: (Outcome | Unscored)[]; codes: Uint16Array };
  /** Spelled as the model spells it, if it is one of its labels. Null if it is missing. */
  readLabel(text: string): string | null;
  /** Each is given once. `rows` have come so far. */
  takeWarnings(rows: number): string[];
}
