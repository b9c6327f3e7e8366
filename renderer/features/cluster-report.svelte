<script lang="ts">
  import type { ClusteringReport } from '../../app/model/summary.ts';
  import Meter from '../components/meter.svelte';
  import Stats from '../components/stats.svelte';
  import Warnings from '../components/warnings.svelte';
  import { formatCount, formatPercent, formatScore } from '../format.ts';

  let { report }: { report: ClusteringReport } = $props();

  const clusters = $derived([...report.clusters].sort((left, right) => right.rows - left.rows));
  const stats = $derived([
    { label: 'Clusters', value: formatCount(clusters.length) },
    { label: 'Rows', value: formatCount(report.trainRows) },
    { label: 'Columns', value: formatCount(report.features.length) },
    {
      label: 'Inertia',
      value: formatCount(Math.round(report.inertia)),
      note: `${formatScore(report.inertia / Math.max(1, report.trainRows))} a row`,
      hint: 'The sum of squared distances from rows to their centres',
    },
  ]);
</script>

<Stats {stats} />
<Warnings messages={report.warnings} />
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section class="clusters" aria-label="Clusters" tabindex="0">
  {#each clusters as { label, rows, marks } (label)}
    <article>
      <header>
        <h2>{label}</h2>
        <span class="muted">
          {formatCount(rows)} rows · {formatPercent(rows / Math.max(1, report.trainRows))}
        </span>
      </header>
      <div class="row"><Meter share={rows / Math.max(1, clusters[0].rows)} /></div>
      {#if marks.length > 0}
        <table>
          <thead>
            <tr class="muted"><th>Marked by</th><th>Here</th><th>All rows</th></tr>
          </thead>
          <tbody>
            {#each marks as { column, condition, share, overallShare } (column)}
              <tr>
                <td title="{column} {condition}"><span class="muted">{column}</span> {condition}</td>
                <td>{formatPercent(share)}</td>
                <td class="muted">{formatPercent(overallShare)}</td>
              </tr>
            {/each}
          </tbody>
        </table>
      {:else}
        <p class="muted">{rows > 0 ? 'No one column sets it apart.' : 'No row is nearest to it.'}</p>
      {/if}
    </article>
  {/each}
</section>

<style>
  .clusters {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(auto-fill, minmax(380px, 1fr));
    align-content: start;
    gap: 12px;
    min-height: 0;
    padding: 16px var(--gutter);
    overflow-y: auto;
    font-variant-numeric: tabular-nums;
  }

  article {
    display: flex;
    flex-direction: column;
    gap: 8px;
    padding: 12px 14px;
    border: 1px solid var(--line);
    border-radius: 8px;
  }

  header {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
  }

  table {
    width: 100%;
    table-layout: fixed;
    border-collapse: collapse;
  }

  th,
  td {
    padding: 2px 0;
    overflow: hidden;
    font-weight: inherit;
    text-align: left;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  th + th,
  td + td {
    width: 64px;
    text-align: right;
  }
</style>
