import type { RejectedRow } from '../ingest/types.ts';

export interface SourceBatch {
  /** Raw text, in the order of the source's `columns`. */
  rows: string[][];
  rejected: RejectedRow[];
}

/** Where live rows come from. The monitor pulls, so a source is never further ahead than one batch. */
export interface StreamSource {
  columns: string[];
  /** Ends when there are no more rows, and promptly once `signal` is aborted. */
  batches(signal: AbortSignal): AsyncIterable<SourceBatch>;
}
