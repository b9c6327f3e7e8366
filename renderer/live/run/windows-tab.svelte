<script lang="ts">
  import { formatNumber, formatPercent } from '../../format.ts';
  import type { RunView } from './run-view.svelte.ts';
  import SpeedChart from './speed-chart.svelte';
  import TrendChart from './trend-chart.svelte';
  import WindowPredictions from './window-predictions.svelte';
  import WindowTable from './window-table.svelte';

  let { run, isRunning }: { run: RunView; isRunning: boolean } = $props();

  const charted = $derived([...run.recent].reverse());
</script>

<div class="split columns">
  <div class="fill">
    <div class="split charts">
      <TrendChart
        title="Accuracy"
        windows={charted}
        series={[
          { name: 'Measured', read: (window) => window.accuracy },
          { name: 'Estimated', read: (window) => window.estimatedAccuracy },
        ]}
        range={{ suggestedMin: 0.9, max: 1 }}
        formatTick={(share) => `${formatNumber(share * 100)}%`}
        formatValue={formatPercent}
      />
      <SpeedChart windows={charted} />
    </div>
    <WindowTable {run} {isRunning} />
  </div>
  {#if run.opened}<WindowPredictions {run} opened={run.opened} />{/if}
</div>

<style>
  .columns {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 7fr) minmax(368px, 5fr);
  }

  .charts {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 5fr) minmax(0, 4fr);
    border-bottom: 1px solid var(--line);
  }
</style>
