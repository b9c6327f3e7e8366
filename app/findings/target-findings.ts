import { sum } from '../common/arrays.ts';
import { counted, formatCount } from '../common/wording.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import type { PlacedColumn } from '../explore/columns.ts';
import { frequentValues } from '../explore/frequent-values.ts';
import type { ColumnProfile, ValueCount } from '../profile/types.ts';
import { MAX_CLASSES } from '../recipe/thresholds.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { addSteps, finding, rowsAndShare } from './finding.ts';
import { EXAMPLES_SHOWN, IMBALANCE_RATIO, RARE_CLASS_ROWS, SMALLEST_CLASS_RATIO } from './thresholds.ts';
import type { Finding } from './types.ts';

export const isUsableTarget = ({ distinct }: ColumnProfile): boolean =>
  distinct >= 2 && distinct <= MAX_CLASSES;

export async function findClassFaults(
  context: WorkContext,
  file: DatasetFile,
  target: PlacedColumn,
): Promise<Finding[]> {
  const { name, distinct, missing } = target;
  const { rows } = file;
  if (!isUsableTarget(target)) {
    const evidence = `It has ${counted(distinct, 'distinct value')}, and needs 2 to ${formatCount(MAX_CLASSES)}.`;
    return [finding({ kind: 'unusable-target', severity: 'serious', columns: [name], rows, evidence })];
  }
  const classes = await frequentValues(context, file, target, MAX_CLASSES);
  return [
    ...findImbalance(name, classes),
    ...findRareClasses(name, classes),
    ...findUnlabelled(name, missing, rows),
  ];
}

const rowsOf = (classes: ValueCount[]): number => sum(classes.map(({ count }) => count));

function findImbalance(target: string, classes: ValueCount[]): Finding[] {
  // Rare classes are a finding of their own, unless they are all that the largest has beside it.
  const common = classes.filter(({ count }, rank) => rank < 2 || count >= RARE_CLASS_ROWS);
  const [largest, middle, smallest] = [0, common.length >> 1, common.length - 1].map((rank) => common[rank]);
  const isWidespread = largest.count >= IMBALANCE_RATIO * middle.count;
  if (!isWidespread && largest.count < SMALLEST_CLASS_RATIO * smallest.count) return [];
  const ratio = largest.count / (isWidespread ? middle : smallest).count;
  const other = !isWidespread ? `"${smallest.value}"` : common.length > 2 ? 'a typical one' : 'the next';
  return [
    finding({
      kind: 'imbalance',
      severity: 'moderate',
      columns: [target],
      rows: largest.count,
      evidence:
        `The largest class has ${rowsAndShare(largest.count, rowsOf(classes))}, ` +
        `${formatCount(Math.round(ratio))} times as many as ${other}.`,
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
