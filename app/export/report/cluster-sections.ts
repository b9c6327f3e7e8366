import { sum } from '../../common/arrays.ts';
import { formatCount } from '../../common/wording.ts';
import type { Cluster, ClusteringReport, ClusterMark } from '../../model/summary.ts';
import { type Content, type Html, html } from '../../report/html.ts';
import { stats, table } from '../../report/page.ts';
import { figures, formatPercent, section } from './parts.ts';

function describeMark({ column, condition, share, overallShare }: ClusterMark): Html {
  return html`<div>
    ${column} <code>${condition}</code>
    <span class="muted whole">${formatPercent(share)}, against ${formatPercent(overallShare)}</span>
  </div>`;
}

export function clusterSections({ clusters, inertia, features }: ClusteringReport): Content {
  const allRows = sum(clusters.map(({ rows }) => rows));
  return [
    stats({
      Clusters: formatCount(clusters.length),
      Rows: formatCount(allRows),
      Columns: formatCount(features.length),
      Inertia: formatCount(Math.round(inertia)),
    }),
    section(
      'Clusters',
      'Inertia is the sum of squared distances from the rows to their centres. Each mark says how often it holds ' +
        'in the cluster, against all rows.',
      table<Cluster>(clusters, [
        { title: 'Cluster', cell: ({ label }) => label, style: 'whole' },
        { title: 'What sets it apart', cell: ({ marks }) => marks.map(describeMark) },
        figures('Rows', ({ rows }) => formatCount(rows)),
        figures('Share', ({ rows }) => formatPercent(rows / allRows)),
        figures('Inertia', (cluster) => formatCount(Math.round(cluster.inertia))),
      ]),
    ),
  ];
}
