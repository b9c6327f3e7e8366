<script lang="ts">
  import Stats from '../components/stats.svelte';
  import { formatCount, formatLatency, formatNumber, formatPercent, formatScore } from '../format.ts';
  import TrendChart from './trend-chart.svelte';
  import type { WindowLog } from './window-log.svelte.ts';
  import WindowPredictions from './window-predictions.svelte';
  import WindowTable from './window-table.svelte';

  const CHARTED_WINDOWS = 120;

  let { log, running }: { log: WindowLog; running: boolean } = $props();

  const totals = $derived(log.latest[0].totals);
  const charted = $derived(log.latest.slice(0, CHARTED_WINDOWS).reverse());

  const stats = $derived([
    { label: 'Rows', value: formatCount(totals.rows) },
    { label: 'Correct', value: formatCount(totals.correct) },
    { label: 'Incorrect', value: formatCount(totals.incorrect) },
    { label: 'Accuracy', value: formatPercent(totals.accuracy) },
    { label: 'Weighted F1', value: formatScore(totals.weightedF1) },
    { label: 'Mean latency', value: formatLatency(totals.meanLatencyMs) },
    { label: 'Rejected', value: formatCount(totals.rejected) },
  ]);
</script>

<Stats {stats} />
<div class="split columns charts">
  <TrendChart
    title={totals.labelled > 0 ? 'Quality by window' : 'Quality needs labels, and these rows have none'}
    windows={charted}
    series={[
      { name: 'Accuracy', read: (window) => window.accuracy },
      { name: 'Weighted F1', read: (window) => window.weightedF1 },
    ]}
    range={{ suggestedMin: 0.9, max: 1 }}
    formatTick={(share) => `${formatNumber(share * 100)}%`}
    formatValue={formatPercent}
  />
  <TrendChart
    title="Latency by window"
    windows={charted}
    series={[{ name: 'Latency', read: (window) => window.latencyMs }]}
    range={{ min: 0 }}
    formatTick={(milliseconds) => `${formatNumber(milliseconds)} ms`}
    formatValue={formatLatency}
  />
</div>
<div class="split columns">
  <WindowTable {log} {running} />
  {#if log.selected}<WindowPredictions window={log.selected} />{/if}
</div>

<style>
  .columns {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(0, 2fr);
  }

  .charts {
    flex: none;
    border-bottom: 1px solid var(--line);
  }
</style>
