import { range, sum } from '../common/arrays.ts';
import { startPhase } from '../common/progress.ts';
import { compareText } from '../common/wording.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import {
  type ColumnSurvey,
  type ShareSummary,
  summariseShareJob,
  surveyColumnJob,
  TOP_VALUES,
} from './column-jobs.ts';
import { countDistinctRowsJob } from './count-rows.ts';
import { DICTIONARY_BYTES_PER_SHARE, sharesOf } from './count-values.ts';
import { finishHistogram } from './histogram.ts';
import { inferFormat } from './infer-kind.ts';
import { describeSample, spreadSample } from './row-sample.ts';
import { SAMPLE_ROWS } from './thresholds.ts';
import type { ColumnKind, ColumnProfile, Profile, ValueCount } from './types.ts';

/** What one thread counts at a time. Either takes about 200 MB at most. */
const SHARE_SIZES = { dictionaryBytes: DICTIONARY_BYTES_PER_SHARE, rows: 5_000_000 };

export async function profileDataset(
  context: WorkContext,
  file: DatasetFile,
  shareSizes: typeof SHARE_SIZES = SHARE_SIZES,
): Promise<Profile> {
  const { path, rows } = file;
  const positions = range(file.columns.length);

  const surveyed = startPhase(context, 'Finding column kinds', 'columns', positions.length);
  const sample = describeSample(file, spreadSample(rows, SAMPLE_ROWS, 0));
  const surveys = await collectJob(context, surveyColumnJob, { path, sample }, positions, () => surveyed(1));

  const counted = startPhase(context, 'Counting values', 'columns', positions.length);
  const shares = surveys.flatMap((survey, column) =>
    sharesOf(file.dictionaryBytes(column), shareSizes.dictionaryBytes).map((share) => ({
      column,
      survey,
      share,
    })),
  );
  const summaries = await collectJob(context, summariseShareJob, path, shares, ({ share }) =>
    counted(1 / share.of),
  );
  const byColumn: ShareSummary[][] = positions.map(() => []);
  shares.forEach(({ column }, index) => byColumn[column].push(summaries[index]));
  const columns = file.columns.map((name, column) => combineShares(name, surveys[column], byColumn[column]));

  const compared = startPhase(context, 'Finding duplicate rows', 'rows', rows);
  const rowShares = sharesOf(rows, shareSizes.rows);
  const distinctRows = sum(
    await collectJob(context, countDistinctRowsJob, path, rowShares, ({ of }) =>
      compared(Math.ceil(rows / of)),
    ),
  );

  const keys = columns.filter(({ missing, distinct }) => missing === 0 && distinct === distinctRows);
  return { rows, duplicateRows: rows - distinctRows, keys: keys.map(({ name }) => name), columns };
}

export function byFrequency(left: ValueCount, right: ValueCount): number {
  return right.count - left.count || compareText(left.value, right.value);
}

function combineShares(name: string, survey: ColumnSurvey, shares: ShareSummary[]): ColumnProfile {
  const missing = sum(shares.map((share) => share.missing));
  const distinct = sum(shares.map((share) => share.distinct));
  const top = shares
    .flatMap((share) => share.top)
    .sort(byFrequency)
    .slice(0, TOP_VALUES);
  return {
    name,
    kind: exactKind(survey.kind, missing, distinct, top),
    missing,
    distinct,
    top,
    histogram: finishHistogram(shares.map(({ bins }) => bins)),
    malformed: sum(shares.map((share) => share.malformed)),
    missingWords: survey.missingWords,
    dateOrder: survey.dateOrder,
    decimalMark: '.',
    dateOrderIsGuess: survey.dateOrderIsGuess,
  };
}

/** A sample can miss a column's few other values. */
function exactKind(sampled: ColumnKind, missing: number, distinct: number, top: ValueCount[]): ColumnKind {
  if (distinct === 0) return 'empty';
  if (distinct === 1 && missing === 0) return 'constant';
  return sampled === 'empty' || sampled === 'constant' ? inferFormat(top).kind : sampled;
}
