/** The part of the API that keeps the workspace in order. It goes by names, and never touches a user's file. */
import { z } from 'zod';
import { LEFTOVER_KINDS } from '../store/leftovers.ts';
import type { DatasetInfo, Leftover, ModelInfo } from '../store/types.ts';
import type { RunInfo } from '../stream/types.ts';
import { count, text } from './fields.ts';

export const workspaceSchemas = {
  describeWorkspace: z.strictObject({}),
  /** Its working recipe and its models follow it. */
  renameDataset: z.strictObject({ dataset: text, name: z.string() }),
  /** Its working recipe goes with it. Its models stay. */
  deleteDataset: z.strictObject({ dataset: text }),
  renameModel: z.strictObject({ model: text, name: z.string() }),
  deleteModel: z.strictObject({ model: text }),
  renameRun: z.strictObject({ run: count, name: z.string() }),
  clearLeftovers: z.strictObject({ kinds: z.array(z.enum(LEFTOVER_KINDS)).min(1) }),
};

export interface WorkspaceUse {
  directory: string;
  /** Of all that follows, and the catalogue. */
  bytes: number;
  /** On its disk. */
  freeBytes: number;
  datasets: DatasetInfo[];
  models: ModelInfo[];
  /** They share a file, so each one's `bytes` is the size of its contents. */
  runs: (RunInfo & { bytes: number })[];
  /** Of that file. */
  runBytes: number;
  /** The kinds that it has. */
  leftovers: Leftover[];
}

export interface WorkspaceResults {
  describeWorkspace: WorkspaceUse;
  renameDataset: DatasetInfo;
  deleteDataset: { freedBytes: number };
  renameModel: ModelInfo;
  deleteModel: { freedBytes: number };
  renameRun: RunInfo;
  clearLeftovers: { freedBytes: number };
}
