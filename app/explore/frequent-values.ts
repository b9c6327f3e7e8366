import { startPhase } from '../common/progress.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import {
  DICTIONARY_BYTES_PER_SHARE,
  mostFrequent,
  type Share,
  sharesOf,
  ValueCounter,
} from '../profile/count-values.ts';
import { byFrequency } from '../profile/profile-dataset.ts';
import type { ValueCount } from '../profile/types.ts';
import { MAX_CLASSES } from '../recipe/thresholds.ts';
import { DatasetFile } from '../store/dataset-file.ts';
import type { PlacedColumn } from './columns.ts';
import { EXACT_DICTIONARY_BYTES } from './thresholds.ts';

interface Setup {
  path: string;
  column: PlacedColumn;
  limit: number;
}

export const frequentValuesJob: WorkerJob<Setup, Share, ValueCount[]> = {
  name: 'frequent-values',
  start({ path, column: { position, missingWords }, limit }, checkpoint) {
    const file = new DatasetFile(path);
    const counter = new ValueCounter(file, checkpoint);
    return {
      run: (share) => mostFrequent(counter.count({ column: position, missingWords, share }).values, limit),
      close: () => file.close(),
    };
  },
};

/** Exact, and most frequent first. Of a column with very many values, only those that its profile holds. */
export async function frequentValues(
  context: WorkContext,
  file: DatasetFile,
  column: PlacedColumn,
  limit: number,
): Promise<ValueCount[]> {
  const bytes = file.dictionaryBytes(column.position);
  const isTooSlow = column.distinct > MAX_CLASSES && bytes > EXACT_DICTIONARY_BYTES;
  if (isTooSlow || Math.min(limit, column.distinct) <= column.top.length) return column.top.slice(0, limit);
  const counted = startPhase(context, 'Counting values', 'rows', file.rows);
  const shares = sharesOf(bytes, DICTIONARY_BYTES_PER_SHARE);
  const found = await collectJob(context, frequentValuesJob, { path: file.path, column, limit }, shares, () =>
    counted(Math.ceil(file.rows / shares.length)),
  );
  return found.flat().sort(byFrequency).slice(0, limit);
}
