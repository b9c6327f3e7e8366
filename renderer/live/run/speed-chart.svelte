<script lang="ts">
  import type { WindowSummary } from '../../../app/stream/types.ts';
  import { formatCompact, formatCount, formatLatency, formatRate } from '../../format.ts';
  import TrendChart from './trend-chart.svelte';

  interface Measure {
    name: string;
    read: (window: WindowSummary) => number | null;
    formatTick: (value: number) => string;
    formatValue: (value: number) => string;
    needsKafka?: boolean;
  }

  const inTime = {
    formatTick: (milliseconds: number): string => formatLatency(milliseconds).replace('.0 ', ' '),
    formatValue: formatLatency,
  };
  const MEASURES: Measure[] = [
    { name: 'Latency', read: ({ rows, latencyMs }) => (rows > 0 ? latencyMs : null), ...inTime },
    { name: 'End to end', read: ({ endToEnd }) => endToEnd?.meanMs ?? null, ...inTime, needsKafka: true },
    {
      name: 'Rows/s',
      read: ({ rowsPerSecond }) => rowsPerSecond,
      formatTick: formatCompact,
      formatValue: formatRate,
    },
    {
      name: 'Lag',
      read: ({ lag }) => lag,
      formatTick: formatCompact,
      formatValue: formatCount,
      needsKafka: true,
    },
  ];

  let { windows }: { windows: WindowSummary[] } = $props();

  let measure = $state.raw(MEASURES[0]);

  const isKafka = $derived(windows.some(({ lag }) => lag !== null));
</script>

<TrendChart
  title="Speed"
  {windows}
  series={[measure]}
  range={{ min: 0 }}
  formatTick={measure.formatTick}
  formatValue={measure.formatValue}
>
  <select class="push-right small" aria-label="Measure of speed" bind:value={measure}>
    {#each MEASURES.filter(({ needsKafka }) => isKafka || !needsKafka) as choice (choice.name)}
      <option value={choice}>{choice.name}</option>
    {/each}
  </select>
</TrendChart>

<style>
  select {
    height: 22px;
    margin-block: -2px;
    padding-left: 8px;
  }
</style>
