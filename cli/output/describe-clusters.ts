import { counted, formatCount, formatShare } from '../../app/common/wording.ts';
import type { ClusteringReport, ClusterMark } from '../../app/model/summary.ts';
import type { ModelInfo } from '../../app/store/types.ts';
import { formatTable, left, right } from './table.ts';
import { formatDuration, formatScore, harmless, shorten } from './text.ts';

const MARKS_SHOWN = 2;
const LONGEST_CONDITION = 40;

function describeMark({ column, condition, share, overallShare }: ClusterMark): string {
  return `${column} ${shorten(condition, LONGEST_CONDITION)} (${formatShare(share)}, of all ${formatShare(overallShare)})`;
}

export function describeClusters(report: ClusteringReport & { model: ModelInfo }): string {
  const { model, clusters, trainRows, inertia, excluded } = report;
  const leftOut = formatTable(excluded, [
    left('Left out', ({ column }) => column),
    left('Reason', ({ reason }) => reason),
  ]);
  return [
    `Trained "${harmless(model.name)}": ${counted(clusters.length, 'cluster')} of ${counted(trainRows, 'row')}, ` +
      `in ${formatDuration(model.trainingSeconds)}.`,
    formatTable(clusters, [
      left('Cluster', ({ label }) => label),
      right('Rows', ({ rows }) => formatCount(rows)),
      right('Share', ({ rows }) => formatShare(rows / trainRows)),
      left('Marked by', ({ marks }) => marks.slice(0, MARKS_SHOWN).map(describeMark).join('; ')),
    ]),
    ...(excluded.length > 0 ? [leftOut] : []),
    `Inertia: ${formatCount(Math.round(inertia))}, or ${formatScore(inertia / trainRows)} a row.`,
  ].join('\n\n');
}
