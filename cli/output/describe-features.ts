import type { Results } from '../../app/api.ts';
import { counted, formatCount, formatShare } from '../../app/common/wording.ts';
import { VARIANCE_HELD } from '../../app/recipe/selection/thresholds.ts';
import type { ColumnRanking, ExplainedVariance } from '../../app/recipe/selection/types.ts';
import { describeTraining } from './describe-models.ts';
import { formatTable, left, right } from './table.ts';
import { formatScore } from './text.ts';

const COMPONENTS_SHOWN = 10;

interface Features extends Partial<ColumnRanking> {
  permutation?: Results['permutationImportance'];
  retrained?: Results['retrainOnColumns'];
}

function describePermutation({
  measuredOn,
  rows,
  repeats,
  accuracy,
  columns,
}: Results['permutationImportance']): string {
  const table = formatTable(columns, [
    left('Column', ({ column }) => column),
    right('Fall in accuracy', ({ importance }) => formatScore(importance)),
    right('Spread', ({ spread }) => formatScore(spread)),
    right('Rise in log loss', ({ logLossRise }) => formatScore(logLossRise)),
  ]);
  const method = `${counted(repeats, 'shuffle')} of ${counted(rows, `${measuredOn} row`)}`;
  return `Permutation importance: ${method}, on which the accuracy is ${formatScore(accuracy)}.\n\n${table}`;
}

function describeChiSquare(tests: ColumnRanking['chiSquare'], rows: number): string {
  const table = formatTable(tests, [
    left('Column', ({ column }) => column),
    right('Chi-square', ({ chiSquare }) => formatCount(Math.round(chiSquare))),
    right('Degrees of freedom', ({ degreesOfFreedom }) => formatCount(degreesOfFreedom)),
    right('Deviations from chance', ({ deviations }) => deviations.toFixed(1)),
  ]);
  return `Chi-square with the target, on ${counted(rows, 'training row')}.\n\n${table}`;
}

function describeVariance({ shares, components }: ExplainedVariance): string {
  const first = shares.slice(0, COMPONENTS_SHOWN).map(formatShare).join(', ');
  return (
    `PCA: ${formatShare(VARIANCE_HELD)} of the variance lies in ${formatCount(components)} of ` +
    `${counted(shares.length, 'component')}. The largest: ${first}.`
  );
}

export function describeFeatures({ permutation, chiSquare, rows = 0, pca, retrained }: Features): string {
  return [
    permutation && describePermutation(permutation),
    chiSquare && describeChiSquare(chiSquare, rows),
    pca && describeVariance(pca),
    retrained && describeTraining(retrained),
  ]
    .filter((part) => part)
    .join('\n\n');
}
