/**
 * Leaks are read from the plan of a training run with no options, so that the two agree. A plan is slow, so it
 * is made only for the columns that the sample cannot clear, and for a large table on an excerpt.
 */
import { sum } from '../common/arrays.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { excerptDataset } from '../explore/excerpt-dataset.ts';
import { sampledChunks } from '../explore/pieces.ts';
import { SAMPLE_ROWS } from '../profile/thresholds.ts';
import type { Profile } from '../profile/types.ts';
import { RECIPE_FORMAT_VERSION, type Step } from '../recipe/definition.ts';
import { planRecipe } from '../recipe/plan.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { type ColumnPattern, MISSING_KEY } from './copies.ts';
import { dropColumn, finding } from './finding.ts';
import type { Inspection } from './inspect-column.ts';
import { CLEARING_DISAGREEMENT, CLEARING_MIN_ROWS, REPRESENTED_SHARE } from './thresholds.ts';
import type { Finding } from './types.ts';

/** How often a row's class is not that of the last row with the same value. */
function disagreements({ previous }: ColumnPattern, { keys }: ColumnPattern): number {
  let rows = 0;
  for (let row = 0; row < keys.length; row++) {
    if (previous[row] < 0) continue;
    const earlier = keys[previous[row]];
    if (keys[row] !== earlier && keys[row] !== MISSING_KEY && earlier !== MISSING_KEY) rows++;
  }
  return rows;
}

/** The labelled rows outside the largest class. */
function majorityErrors({ keys }: ColumnPattern): number {
  const classRows = new Map<number, number>();
  for (const key of keys) if (key !== MISSING_KEY) classRows.set(key, (classRows.get(key) ?? 0) + 1);
  return sum(classRows.values()) - Math.max(0, ...classRows.values());
}

/** The first inspection is the target's. */
export async function findLeaks(
  context: WorkContext,
  file: DatasetFile,
  profile: Profile,
  [{ profile: target, pattern: labels }, ...features]: Inspection[],
): Promise<Finding[]> {
  const errors = majorityErrors(labels);
  const suspects = features
    .filter(
      ({ pattern }) => disagreements(pattern, labels) < CLEARING_DISAGREEMENT * errors + CLEARING_MIN_ROWS,
    )
    .map((inspection) => inspection.profile.name);
  if (suspects.length === 0) return [];

  // In a file that is sorted by class, an excerpt can miss the small classes.
  const errorShare = (file.rows - target.missing - target.top[0].count) / file.rows;
  const isRepresented = errors >= REPRESENTED_SHARE * errorShare * labels.keys.length;
  const chunks = isRepresented ? sampledChunks(file, SAMPLE_ROWS) : Infinity;
  const dataset = excerptDataset(file, { path: file.path, profile }, chunks);

  const cleared = file.columns.filter((name) => name !== target.name && !suspects.includes(name));
  const steps: Step[] = [{ step: 'drop-columns', columns: cleared }];
  const { summary } = await planRecipe(context, dataset, {
    target: target.name,
    recipe: { version: RECIPE_FORMAT_VERSION, steps },
    exclude: [],
    include: [],
    only: [],
    holdOut: true,
    seed: 1,
  });
  return summary.columns.flatMap(({ column, verdict, reason }) => {
    if (verdict !== 'leak' && verdict !== 'strong') return [];
    return finding({
      kind: verdict,
      severity: verdict === 'leak' ? 'serious' : 'moderate',
      columns: [column],
      rows: file.rows,
      evidence: reason,
      sampled: summary.trainRows > SAMPLE_ROWS || dataset.sampledFrom !== undefined,
      remedies: [dropColumn(column)],
      needsJudgement: verdict === 'strong',
    });
  });
}
