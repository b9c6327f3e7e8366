<script lang="ts">
  import { countOf, formatCompact } from '../format.ts';
  import ChartCanvas from './chart-canvas.svelte';
  import { labelAxis, valueAxis, type ChartColours, type ChartSetup } from './chart-style.ts';

  interface Props {
    label: string;
    height: number;
    /** `tick` stands on the axis, and `title` in the tooltip. */
    bars: { tick: string; title: string; count: number }[];
  }

  let { label, height, bars }: Props = $props();

  function setup(colours: ChartColours): ChartSetup {
    const ticks = labelAxis(colours);
    return {
      type: 'bar',
      data: {
        labels: bars.map(({ tick }) => tick),
        datasets: [
          {
            data: bars.map(({ count }) => count || null),
            backgroundColor: colours.series,
            categoryPercentage: 1,
            barPercentage: 0.85,
            // A bar of a few outliers must not vanish beside the large ones.
            minBarLength: 2,
          },
        ],
      },
      options: {
        interaction: { mode: 'index', intersect: false },
        scales: {
          x: { ...ticks, ticks: { ...ticks.ticks, autoSkipPadding: 8 } },
          y: valueAxis(colours, (count) => (Number.isInteger(count) ? formatCompact(count) : '')),
        },
        plugins: {
          tooltip: {
            callbacks: {
              title: ([item]) => bars[item?.dataIndex]?.title,
              label: ({ raw }) => countOf(Number(raw), 'row'),
            },
          },
        },
      },
    };
  }
</script>

<ChartCanvas {label} {height} {setup} />
