<script lang="ts">
  import type { ColumnDrift } from '../../../app/stream/health/types.ts';
  import DataTable from '../../components/data-table.svelte';
  import EmptyState from '../../components/empty-state.svelte';
  import { keyboardScroll } from '../../components/keyboard-scroll.ts';
  import Meter from '../../components/meter.svelte';
  import type { TableColumn } from '../../components/table-sort.ts';
  import { countOf, formatCount, formatPercent, formatScore } from '../../format.ts';
  import FollowButton from './follow-button.svelte';
  import type { RunView } from './run-view.svelte.ts';
  import TrendChart from './trend-chart.svelte';

  const COLUMNS: TableColumn<ColumnDrift>[] = [
    { title: 'Column', sortBy: (drift) => drift.column },
    { title: 'Drift', width: 170, numeric: true, sortBy: (drift) => drift.score },
    { title: 'Missing', width: 84, numeric: true, sortBy: (drift) => drift.missingRate },
    { title: 'Unseen', width: 96, numeric: true, sortBy: (drift) => drift.unseenRate },
  ];

  let { run, isRunning }: { run: RunView; isRunning: boolean } = $props();

  const window = $derived(run.opened?.window);
  const charted = $derived([...run.recent].reverse());
  const chart = {
    range: { min: 0, suggestedMax: 0.2 },
    formatTick: (score: number) => score.toFixed(2),
    formatValue: formatScore,
  };
</script>

{#if window?.drift}
  {@const { rows, columns, predictions } = window.drift}
  <div class="split columns">
    <section class="fill">
      <div class="toolbar">
        <h2>Drift by column</h2>
        <p class="muted small truncate">
          {countOf(rows, 'row')} up to window {formatCount(window.index)}
        </p>
        <FollowButton {run} {isRunning} />
      </div>
      <DataTable label="Drift by column" columns={COLUMNS} rows={columns}>
        {#snippet cells({ column, score, drifted, missingRate, unseenRate }: ColumnDrift)}
          <td title={column}>
            <span class="row">
              <span class="truncate">{column}</span>
              {#if drifted}<span class="tag warning">drifted</span>{/if}
            </span>
          </td>
          <td>
            <span class="row" class:drifted>
              <Meter share={score} />
              <span class="number score" class:muted={!drifted}>{formatScore(score)}</span>
            </span>
          </td>
          <td class="number" class:muted={missingRate === 0}>{formatPercent(missingRate)}</td>
          <td class="number" class:muted={unseenRate === 0}>{formatPercent(unseenRate)}</td>
        {/snippet}
      </DataTable>
    </section>
    <div class="charts" {@attach keyboardScroll}>
      <TrendChart
        title="Drift of the predictions"
        windows={charted}
        series={[{ name: 'Drift', read: ({ drift }) => drift?.predictions.score ?? null }]}
        {...chart}
      >
        <span class="row push-right">
          {#if predictions.drifted}<span class="tag warning">drifted</span>{/if}
          <span class="number">{formatScore(predictions.score)}</span>
        </span>
      </TrendChart>
      <TrendChart
        title="Drift of the furthest column"
        windows={charted}
        series={[{ name: 'Drift', read: ({ drift }) => drift?.columns.at(0)?.score ?? null }]}
        {...chart}
      >
        <span class="number push-right">{formatScore(columns.at(0)?.score)}</span>
      </TrendChart>
      <p class="muted small">
        Drift is how far recent rows are from the training rows, beyond what chance explains: 0 is alike, and
        1 has nothing in common. Unseen values are those that the model does not know.
      </p>
    </div>
  </div>
{:else}
  <EmptyState
    icon="live"
    title="No rows to compare yet"
    text="Drift compares recent rows with the training rows."
  >
    {#if !run.following}<button class="button" onclick={() => run.follow()}>Show the latest</button>{/if}
  </EmptyState>
{/if}

<style>
  .columns {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(0, 2fr);
  }

  .score {
    width: 40px;
  }

  .drifted {
    --chart: var(--warning);
  }

  .charts {
    overflow-y: auto;
  }

  .charts > :global(section) {
    border-bottom: 1px solid var(--line);
  }

  .charts > p {
    padding: 12px var(--gutter);
  }
</style>
