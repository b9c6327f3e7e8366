/** The part of the API that brings data in. */
import { z } from 'zod';
import type { ReadOptions } from '../ingest/read-options.ts';
import type { RejectedRow } from '../ingest/types.ts';
import type { Spelling } from '../profile/spelling.ts';
import type { ColumnKind, Profile } from '../profile/types.ts';
import type { DatasetInfo } from '../store/types.ts';
import { count, data, position, read, text, threads } from './fields.ts';

export const dataSchemas = {
  previewImport: z.strictObject({ data, read }),
  /** For a data set's name, `read` is added to the options that it was imported with. */
  importData: z.strictObject({ data, read, name: text.optional(), threads }),
  createSample: z.strictObject({}),
  listDatasets: z.strictObject({}),
  profile: z.strictObject({ data, read, threads }),
  listRejectedRows: z.strictObject({
    data,
    read,
    offset: position.default(0),
    limit: count.max(10_000).default(100),
  }),
};

/** What an import would make of the start of the data. */
export interface ImportPreview {
  /** The name that the data set would get. */
  name: string;
  /** The first few. */
  files: { name: string; bytes: number }[];
  fileCount: number;
  bytes: number;
  /** As given, or else as detected. */
  layout: Required<Pick<ReadOptions, 'format' | 'delimiter' | 'encoding' | 'skipLines' | 'header'>>;
  /** The first lines, decoded and otherwise as they are. */
  lines: string[];
  columns: ({ name: string; kind: ColumnKind; dateOrderIsGuess: boolean } & Spelling)[];
  rows: string[][];
  rejected: RejectedRow[];
  /** What was detected or guessed that the user should know. */
  warnings: string[];
  /** Why it cannot be imported with these options. `columns` and `rows` may then be empty. */
  fault: string | null;
}

export interface DataResults {
  previewImport: ImportPreview;
  importData: DatasetInfo;
  /** Two synthetic ticket files, imported: one to train on, and one to replay. */
  createSample: { train: DatasetInfo; replay: DatasetInfo; target: string };
  listDatasets: DatasetInfo[];
  profile: Profile;
  listRejectedRows: RejectedRow[];
}
