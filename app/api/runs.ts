/** The part of the API that reads what monitoring and learning have kept. */
import { z } from 'zod';
import type {
  RejectedMessage,
  RunDetails,
  RunInfo,
  WindowPrediction,
  WindowSummary,
} from '../stream/types.ts';
import { count, position, text } from './fields.ts';

export const runSchemas = {
  listRuns: z.strictObject({}),
  describeRun: z.strictObject({ run: count }),
  listWindows: z.strictObject({ run: count, from: position.default(0), limit: count.max(1000).default(200) }),
  listPredictions: z.strictObject({ run: count, window: position }),
  rowValues: z.strictObject({ run: count, row: count }),
  listRejectedMessages: z.strictObject({ run: count }),
  exportRun: z.strictObject({
    run: count,
    part: z.enum(['windows', 'predictions', 'rejected', 'confusion']).default('windows'),
    out: text,
  }),
  deleteRun: z.strictObject({ run: count }),
};

export interface RunResults {
  listRuns: RunInfo[];
  describeRun: RunDetails;
  listWindows: WindowSummary[];
  /** The rows that a window kept: its first 1,000, and up to 1,000 mistakes after them. */
  listPredictions: WindowPrediction[];
  /** Null if they were not kept. */
  rowValues: { column: string; value: string }[] | null;
  /** The latest 1,000, and no more than 100 from one window. */
  listRejectedMessages: RejectedMessage[];
  exportRun: { path: string; rows: number };
  deleteRun: null;
}
