import { sum } from '../common/arrays.ts';
import { inTurns } from '../common/in-turns.ts';
import { counted, formatCount } from '../common/wording.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { byFrequency } from '../profile/profile-dataset.ts';
import { SAMPLE_ROWS } from '../profile/thresholds.ts';
import type { ColumnProfile, ValueCount } from '../profile/types.ts';
import type { ProfiledDataset } from '../recipe/choose-rows.ts';
import { type Labels, NO_CLASS } from '../recipe/labels.ts';
import type { TrainingPlan } from '../recipe/plan-types.ts';
import { planRecipe } from '../recipe/plan.ts';
import { MAX_CLASSES } from '../recipe/thresholds.ts';
import { addSteps, dropColumn, finding, rowsAndShare } from './finding.ts';
import { EXAMPLES_SHOWN, IMBALANCE_RATIO, RARE_CLASS_ROWS } from './thresholds.ts';
import type { Finding } from './types.ts';

/** Leaks are read from the plan of a training run with no options, so the two cannot disagree. */
export async function findTargetFaults(
  context: WorkContext,
  dataset: ProfiledDataset,
  { name: target, distinct }: ColumnProfile,
): Promise<Finding[]> {
  const { rows } = dataset.profile;
  if (distinct < 2 || distinct > MAX_CLASSES) {
    const evidence = `It has ${counted(distinct, 'distinct value')}, and needs 2 to ${formatCount(MAX_CLASSES)}.`;
    return [finding({ kind: 'unusable-target', severity: 'serious', columns: [target], rows, evidence })];
  }
  const choices = { target, recipe: null, exclude: [], include: [], only: [], holdOut: true, seed: 1 };
  const { summary, labels } = await planRecipe(context, dataset, choices);
  const classes = await countClasses(labels, context.signal);
  return [
    ...findLeaks(summary, rows),
    ...findImbalance(target, classes),
    ...findRareClasses(target, classes),
    ...findUnlabelled(target, labels.unlabelledRows, rows),
  ];
}

/** The largest first. */
async function countClasses({ names, classes }: Labels, signal: AbortSignal): Promise<ValueCount[]> {
  const counts = new Int32Array(NO_CLASS + 1);
  await inTurns(classes.length, signal, (start, end) => {
    for (let row = start; row < end; row++) counts[classes[row]]++;
  });
  return names.map((value, position) => ({ value, count: counts[position] })).sort(byFrequency);
}

const rowsOf = (classes: ValueCount[]): number => sum(classes.map(({ count }) => count));

function findLeaks({ columns, trainRows }: TrainingPlan, rows: number): Finding[] {
  return columns.flatMap(({ column, verdict, reason }) => {
    if (verdict !== 'leak' && verdict !== 'strong') return [];
    return finding({
      kind: verdict,
      severity: verdict === 'leak' ? 'serious' : 'moderate',
      columns: [column],
      rows,
      evidence: reason,
      sampled: trainRows > SAMPLE_ROWS,
      remedies: [dropColumn(column)],
      needsJudgement: verdict === 'strong',
    });
  });
}

function findImbalance(target: string, classes: ValueCount[]): Finding[] {
  // Rare classes are a finding of their own, unless they are all that the largest has beside it.
  const common = classes.filter(({ count }, rank) => rank < 2 || count >= RARE_CLASS_ROWS);
  const [largest, middle] = [common[0], common[Math.floor(common.length / 2)]];
  const ratio = largest.count / middle.count;
  if (ratio < IMBALANCE_RATIO) return [];
  return [
    finding({
      kind: 'imbalance',
      severity: 'moderate',
      columns: [target],
      rows: largest.count,
      evidence:
        `The largest class has ${rowsAndShare(largest.count, rowsOf(classes))}, ` +
        `${formatCount(Math.round(ratio))} times as many as ${common.length > 2 ? 'a typical one' : 'the next'}.`,
      examples: classes.slice(0, EXAMPLES_SHOWN),
      remedies: [{ label: 'Balance class weights', type: 'class-weights', classWeights: 'balanced' }],
      needsJudgement: true,
    }),
  ];
}

function findRareClasses(target: string, classes: ValueCount[]): Finding[] {
  const rare = classes.filter(({ count }) => count < RARE_CLASS_ROWS);
  if (rare.length === 0) return [];
  const [rows, minRows, common] = [rowsOf(rare), RARE_CLASS_ROWS, classes.length - rare.length];
  const drop = addSteps('Drop their rows', { step: 'drop-rare-rows', column: target, minRows });
  const merge = addSteps('Merge them', { step: 'merge-rare', columns: [target], minRows, into: '(other)' });
  return [
    finding({
      kind: 'rare-classes',
      severity: 'moderate',
      columns: [target],
      rows,
      evidence:
        `Under ${minRows} rows in ${formatCount(rare.length)} of ${formatCount(classes.length)} classes, ` +
        `${rowsAndShare(rows, rowsOf(classes))} in all.`,
      examples: rare.slice(0, EXAMPLES_SHOWN),
      // A remedy must leave two classes, and none that is rare.
      remedies: [...(common >= 2 ? [drop] : []), ...(common >= 1 && rows >= minRows ? [merge] : [])],
      needsJudgement: true,
    }),
  ];
}

function findUnlabelled(target: string, rows: number, tableRows: number): Finding[] {
  if (rows === 0) return [];
  return [
    finding({
      kind: 'unlabelled',
      severity: 'minor',
      columns: [target],
      rows,
      evidence: `Missing in ${rowsAndShare(rows, tableRows)}.`,
      remedies: [addSteps('Drop these rows', { step: 'filter', column: target, present: true })],
    }),
  ];
}
