import type { Interval } from '../evaluate/types.ts';
import type { ColumnFormat } from '../profile/types.ts';
import type { ModelInfo } from '../store/types.ts';

export interface Figures {
  rows: number;
  accuracy: number;
  macroF1: number;
  logLoss: number;
  baselineAccuracy: number;
}

/** All that the leaderboard needs from a model's file. The catalogue keeps it. */
export interface Standing {
  /** The same for models that were tested on the same rows. */
  testRowsKey: string;
  /** Where the test rows came from, in words. */
  testRows: string;
  test: Figures | null;
  trainAccuracy: number | null;
  givesOneAnswer: boolean;
  /** Encoded rows that one thread scores. */
  rowsPerSecond: number;
}

export interface Entry extends Standing {
  model: ModelInfo;
  /** Of the test accuracy, at 95%. */
  interval: Interval | null;
  /** Whether it is not the first of its group, and yet cannot be told apart from the first. */
  tiesWithBest: boolean;
  beatsBaseline: boolean;
}

/** Models that were tested on the same rows. */
export interface EntryGroup {
  testRows: string;
  /** Null for the models that were not tested. */
  baseline: { rows: number; accuracy: number; interval: Interval } | null;
  /** Most accurate first. */
  entries: Entry[];
}

export interface InputField {
  name: string;
  format: ColumnFormat;
  /** The most common level, or about the median. Empty if the model does not know it. */
  typical: string;
  /** The most common levels. */
  suggestions: string[];
}

export interface ModelInspection {
  oneAnswerWarning: string | null;
  /** The trees that can be drawn. */
  trees: number;
  inputs: InputField[];
}

export interface Chance {
  label: string;
  probability: number;
}

export interface RowExplanation {
  predicted: string;
  /** The likeliest classes, likeliest first. */
  chances: Chance[];
  /** The class that the contributions are to. */
  explained: Chance;
  /** Its mean probability when every column is drawn at random. The contributions add up to the rest. */
  startingProbability: number;
  /** Largest in size first. */
  contributions: { column: string; contribution: number }[];
  /** The random orders of columns that were averaged. */
  orders: number;
  /** By input, what became of a value that could not be used as it is. */
  faults: ('unreadable' | 'unseen' | null)[];
}

export interface HeldOutRow {
  /** In the data set, from 1. */
  row: number;
  actual: string | null;
  predicted: string;
  confidence: number;
  /** By column of the data set, as written. */
  cells: string[];
  /** By input of the model, as `explainRow` takes them. */
  inputs: string[];
}

export interface HeldOutListing {
  dataset: string;
  columns: string[];
  /** `rows` are the first of these. */
  total: number;
  rows: HeldOutRow[];
}

export type TreeNode =
  | { type: 'leaf'; chances: Chance[] }
  | { type: 'split'; subject: string; test: string; yes: TreeNode; no: TreeNode }
  /** A subtree that is not drawn, and the way to it from the root. */
  | { type: 'more'; leaves: number; path: boolean[] };

export interface TreeDrawing {
  /** The splits above `top`, each with its answer. */
  trail: { subject: string; test: string; answer: boolean }[];
  top: TreeNode;
}
