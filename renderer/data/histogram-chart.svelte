<script lang="ts">
  import type { ColumnKind, Histogram } from '../../app/profile/types.ts';
  import CountChart from '../charts/count-chart.svelte';
  import { formatMeasure } from './measure-format.ts';

  let { kind, histogram }: { kind: ColumnKind; histogram: Histogram } = $props();

  const bars = $derived(
    histogram.bins.map(({ from, to, count }) => {
      const tick = formatMeasure(kind, from);
      return { tick, title: `${tick} to ${formatMeasure(kind, to)}`, count };
    }),
  );
</script>

<CountChart label="Histogram" height={180} {bars} />
