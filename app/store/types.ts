import type { ReadOptions } from '../ingest/read-options.ts';

export interface DatasetInfo {
  name: string;
  /** The files, folder, pattern or URL that it was imported from. */
  source: string;
  /** What the user said about how its files are written. */
  read: ReadOptions;
  rows: number;
  columns: string[];
  rejectedRows: number;
  /** On disk, in the workspace. */
  bytes: number;
  /** ISO 8601. */
  importedAt: string;
}

export interface ModelInfo {
  name: string;
  /** The model file inside the workspace. */
  path: string;
  learner: string;
  /** Empty for a model that finds clusters. */
  target: string;
  dataset: string;
  testAccuracy: number | null;
  bytes: number;
  /** 0 for a model that was trained elsewhere. Its `createdAt` is when it was imported. */
  trainingSeconds: number;
  /** ISO 8601. */
  createdAt: string;
}

export type LeftoverKind = 'downloads' | 'uploads' | 'checkpoints' | 'samples' | 'commands' | 'unlisted';

/** Files that can be cleared without harm to any data set, model or run. */
export interface Leftover {
  kind: LeftoverKind;
  title: string;
  /** What they are, and what is lost with them. */
  loss: string;
  paths: string[];
  bytes: number;
}
