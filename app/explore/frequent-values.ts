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
import { DatasetFile } from '../store/dataset-file.ts';
import type { PlacedColumn } from './columns.ts';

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

/** More of a column's values than its profile holds: exact, and most frequent first. */
export async function frequentValues(
  context: WorkContext,
  file: DatasetFile,
  column: PlacedColumn,
  limit: number,
): Promise<ValueCount[]> {
  if (Math.min(limit, column.distinct) <= column.top.length) return column.top.slice(0, limit);
  const counted = startPhase(context, 'Counting values', 'rows', file.rows);
  const shares = sharesOf(file.dictionaryBytes(column.position), DICTIONARY_BYTES_PER_SHARE);
  const found = await collectJob(context, frequentValuesJob, { path: file.path, column, limit }, shares, () =>
    counted(Math.ceil(file.rows / shares.length)),
  );
  return found.flat().sort(byFrequency).slice(0, limit);
}
