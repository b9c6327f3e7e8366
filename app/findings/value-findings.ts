/** Findings that need the values of columns, which are sampled and judged on worker threads. */
import { range, sharedCopy } from '../common/arrays.ts';
import { startPhase } from '../common/progress.ts';
import { Random } from '../common/random.ts';
import { formatShare } from '../common/wording.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import { findCoordinates } from '../explore/coordinates.ts';
import { rowNumbers, samplePieces } from '../explore/pieces.ts';
import { describeSample } from '../profile/row-sample.ts';
import { SAMPLE_ROWS } from '../profile/thresholds.ts';
import type { ColumnProfile, Profile } from '../profile/types.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { type Copy, findCopyJob } from './copies.ts';
import { dropColumn, finding } from './finding.ts';
import { inspectColumnJob, type Inspection } from './inspect-column.ts';
import { describeOutliers } from './outlying-coordinates.ts';
import { MOST_SAMPLE_CELLS } from './thresholds.ts';
import type { Finding } from './types.ts';

export async function inspectColumns(
  context: WorkContext,
  file: DatasetFile,
  profile: Profile,
  columns: ColumnProfile[],
): Promise<Inspection[]> {
  const sampleRows = Math.min(SAMPLE_ROWS, Math.ceil(MOST_SAMPLE_CELLS / columns.length));
  const { rows, originals } = describeSample(file, rowNumbers(file, samplePieces(file, sampleRows)));
  // In duplicate rows any two columns agree.
  const order = sharedCopy(originals.filter((original, position) => original === position));
  new Random(0).shuffle(order);

  const advance = startPhase(context, 'Checking values', 'columns', columns.length);
  const setup = { path: file.path, rows, order, coordinates: findCoordinates(profile) };
  return collectJob(context, inspectColumnJob, setup, columns, () => advance(1));
}

export async function findValueFaults(
  context: WorkContext,
  profile: Profile,
  inspections: Inspection[],
): Promise<Finding[]> {
  const copies = await findCopies(context, inspections, profile.rows);
  const copied = new Set(copies.flatMap(({ columns }) => columns));
  const kept = inspections.filter(({ profile }) => !copied.has(profile.name));
  const outliers = kept.flatMap(({ outliers }) => outliers ?? []);
  return [
    ...copies,
    ...kept.flatMap(({ findings }) => findings),
    ...findCoordinates(profile)
      .map(({ latitude, longitude }) =>
        outliers.filter(({ column }) => column === latitude || column === longitude),
      )
      .filter((pair) => pair.length > 0)
      .map((pair) => describeOutliers(pair, profile.rows)),
  ];
}

const LIKENESS: Record<Copy['how'], (original: string) => string> = {
  same: (original) => `The same values as "${original}"`,
  rescaled: (original) => `"${original}" on another scale: their values lie on a straight line`,
  recoded: (original) => `"${original}" in other terms: their values pair off one to one`,
};

async function findCopies(context: WorkContext, inspections: Inspection[], rows: number): Promise<Finding[]> {
  // Of two that are alike, the fuller is the original, or else the number, which has an order too.
  const isText = ({ profile }: Inspection): number => Number(profile.kind === 'category');
  const ranked = [...inspections].sort(
    (left, right) => left.profile.missing - right.profile.missing || isText(left) - isText(right),
  );
  const advance = startPhase(context, 'Comparing columns', 'columns', ranked.length);
  const patterns = ranked.map(({ pattern }) => pattern);
  const copies = await collectJob(context, findCopyJob, patterns, range(ranked.length), () => advance(1));
  return copies.flatMap((copy, position) => {
    if (!copy) return [];
    const { profile, sampled } = ranked[position];
    const { name } = profile;
    const original = ranked[copy.original].profile.name;
    const extent =
      copy.agreement === 1
        ? 'with no exception'
        : `in ${formatShare(Math.min(copy.agreement, 0.999))} of comparisons`;
    return finding({
      kind: 'copy',
      severity: 'moderate',
      columns: [name],
      rows,
      evidence: `${LIKENESS[copy.how](original)}, ${extent}.`,
      sampled,
      remedies: [dropColumn(name)],
      // What looks like rounding can matter, as between a bid and an offer.
      needsJudgement: copy.how === 'rescaled',
    });
  });
}
