<script lang="ts">
  import type { ColumnKind, Histogram } from '../../app/profile/types.ts';
  import ChartCanvas from '../charts/chart-canvas.svelte';
  import { labelAxis, valueAxis, type ChartColours, type ChartSetup } from '../charts/chart-style.ts';
  import { countOf, formatCompact } from '../format.ts';
  import { formatMeasure } from './measure-format.ts';

  let { kind, histogram }: { kind: ColumnKind; histogram: Histogram } = $props();

  function setup(colours: ChartColours): ChartSetup {
    const { bins } = histogram;
    const ranges = bins.map(({ from, to }) => `${formatMeasure(kind, from)} to ${formatMeasure(kind, to)}`);
    return {
      type: 'bar',
      data: {
        labels: bins.map(({ from }) => formatMeasure(kind, from)),
        datasets: [
          {
            data: bins.map(({ count }) => count || null),
            backgroundColor: colours.series,
            categoryPercentage: 1,
            barPercentage: 0.85,
            // A bin with a few outliers must not vanish beside the large ones.
            minBarLength: 2,
          },
        ],
      },
      options: {
        interaction: { mode: 'index', intersect: false },
        scales: { x: labelAxis(colours), y: valueAxis(colours, formatCompact) },
        plugins: {
          tooltip: {
            callbacks: {
              title: ([item]) => ranges[item?.dataIndex],
              label: ({ raw }) => countOf(Number(raw), 'row'),
            },
          },
        },
      },
    };
  }
</script>

<ChartCanvas label="Histogram" height={200} {setup} />
