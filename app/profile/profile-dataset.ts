import { sum } from '../common/arrays.ts';
import { startPhase } from '../common/progress.ts';
import { compareText } from '../common/wording.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { chosenSpellings } from './chosen-spelling.ts';
import {
  type ColumnSurvey,
  type ShareSummary,
  summariseShareJob,
  surveyColumnJob,
  type SurveyRequest,
  TOP_VALUES,
} from './column-jobs.ts';
import { countDistinctRowsJob } from './count-rows.ts';
import { DICTIONARY_BYTES_PER_SHARE, sharesOf } from './count-values.ts';
import { finishHistogram } from './histogram.ts';
import { inferFormat } from './infer-kind.ts';
import { describeSample, spreadSample } from './row-sample.ts';
import {
  type Clues,
  gatherClues,
  mergeClues,
  type SettledSpelling,
  settleSpellings,
  wasMisread,
} from './spelling-clues.ts';
import { SAMPLE_ROWS } from './thresholds.ts';
import type { ColumnKind, ColumnProfile, Profile, ValueCount } from './types.ts';

/** What one thread counts at a time. Either takes about 200 MB at most. */
const SHARE_SIZES = { dictionaryBytes: DICTIONARY_BYTES_PER_SHARE, rows: 5_000_000 };

export async function profileDataset(
  context: WorkContext,
  file: DatasetFile,
  read: ReadOptions = {},
  shareSizes: typeof SHARE_SIZES = SHARE_SIZES,
): Promise<Profile> {
  const { path, rows } = file;
  const columns = await profileColumns(context, file, read, shareSizes.dictionaryBytes);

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

/** A sample suggests each column's spelling. Where all the values then show another, it is read again. */
async function profileColumns(
  context: WorkContext,
  file: DatasetFile,
  read: ReadOptions,
  shareBytes: number,
): Promise<ColumnProfile[]> {
  const requests = chosenSpellings(file.columns, read).map((chosen, column) => ({ column, chosen }));
  const columns = await readColumns(context, file, requests, shareBytes);
  const settled = settleSpellings(
    requests.map(({ column, chosen }) => ({
      clues: columns[column].clues,
      chosen,
      fallback: orderAsDates(columns[column]),
    })),
  );
  const misread = requests
    .filter(({ column }) => wasMisread(columns[column].kind, columns[column], settled[column]))
    .map(({ column, chosen }) => ({ column, chosen: { ...chosen, ...settled[column] } }));
  if (misread.length > 0) {
    const again = await readColumns(context, file, misread, shareBytes);
    misread.forEach(({ column }, index) => (columns[column] = again[index]));
  }
  return columns.map((profile, column) => ({ ...profile, ...settled[column] }));
}

/** A recipe may retype text as dates, so text too has a date order. It tells nothing about other columns. */
function orderAsDates({ kind, top }: ColumnProfile): SettledSpelling | undefined {
  if (kind === 'category') return settleSpellings([{ clues: gatherClues('date', top), chosen: {} }])[0];
}

async function readColumns(
  context: WorkContext,
  file: DatasetFile,
  requests: SurveyRequest[],
  shareBytes: number,
): Promise<ColumnProfile[]> {
  const { path, rows } = file;
  const surveyed = startPhase(context, 'Finding column kinds', 'columns', requests.length);
  const sample = describeSample(file, spreadSample(rows, SAMPLE_ROWS, 0));
  const surveys = await collectJob(context, surveyColumnJob, { path, sample }, requests, () => surveyed(1));

  const counted = startPhase(context, 'Counting values', 'columns', requests.length);
  const shares = requests.flatMap(({ column }, index) =>
    sharesOf(file.dictionaryBytes(column), shareBytes).map((share) => ({
      column,
      survey: surveys[index],
      share,
    })),
  );
  const summaries = await collectJob(context, summariseShareJob, path, shares, ({ share }) =>
    counted(1 / share.of),
  );
  const byColumn: ShareSummary[][] = file.columns.map(() => []);
  shares.forEach(({ column }, index) => byColumn[column].push(summaries[index]));
  return requests.map(({ column }, index) =>
    combineShares(file.columns[column], surveys[index], byColumn[column]),
  );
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
  const kind = exactKind(survey.kind, missing, distinct, top);
  const missingCounts = survey.missingWords
    .map((value, word) => ({ value, count: sum(shares.map(({ wordCounts }) => wordCounts[word])) }))
    .filter(({ count }) => count > 0)
    .sort(byFrequency);
  return {
    name,
    kind,
    missing,
    missingCounts,
    distinct,
    top,
    histogram: finishHistogram(shares.map(({ bins }) => bins)),
    malformed: sum(shares.map((share) => share.malformed)),
    missingWords: survey.missingWords,
    dateOrder: survey.dateOrder,
    decimalMark: survey.decimalMark,
    dateOrderIsGuess: survey.dateOrderIsGuess,
    decimalMarkIsGuess: survey.decimalMarkIsGuess,
    clues: kind === survey.kind ? cluesOf(survey, shares) : gatherClues(kind, top),
  };
}

/** An identifier is not parsed over all rows, but one such as 7.077.421 still shows the table's decimal mark. */
function cluesOf(survey: ColumnSurvey, shares: ShareSummary[]): Clues {
  return survey.kind === 'identifier' ? survey.clues : mergeClues(shares.map(({ clues }) => clues));
}

/** A sample can miss a column's few other values. */
function exactKind(sampled: ColumnKind, missing: number, distinct: number, top: ValueCount[]): ColumnKind {
  if (distinct === 0) return 'empty';
  if (distinct === 1 && missing === 0) return 'constant';
  return sampled === 'empty' || sampled === 'constant' ? inferFormat(top).kind : sampled;
}
