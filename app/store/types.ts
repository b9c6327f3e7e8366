export interface DatasetInfo {
  name: string;
  /** The file it was imported from. */
  source: string;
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
  target: string;
  dataset: string;
  testAccuracy: number | null;
  bytes: number;
  trainingSeconds: number;
  /** ISO 8601. */
  createdAt: string;
}
