<script lang="ts">
  import { shorten } from '../format.ts';
  import ChartCanvas from './chart-canvas.svelte';
  import { labelAxis, valueAxis, type ChartColours, type ChartSetup } from './chart-style.ts';

  interface Props {
    label: string;
    bars: { name: string; value: number }[];
    formatTick: (value: number) => string;
    formatValue: (value: number) => string;
    /** Longer names lose their middle on the axis, and are whole in the tooltip. */
    nameLength?: number;
  }

  const BAR_HEIGHT = 20;
  const AXIS_HEIGHT = 30;

  let { label, bars, formatTick, formatValue, nameLength = 20 }: Props = $props();

  function setup(colours: ChartColours): ChartSetup {
    const names = labelAxis(colours);
    return {
      type: 'bar',
      data: {
        labels: bars.map((bar) => bar.name),
        datasets: [
          {
            data: bars.map((bar) => bar.value),
            backgroundColor: colours.series,
            borderRadius: 2,
            maxBarThickness: 12,
          },
        ],
      },
      options: {
        indexAxis: 'y',
        interaction: { mode: 'index', axis: 'y', intersect: false },
        scales: {
          x: { ...valueAxis(colours, formatTick), position: 'top' },
          y: {
            ...names,
            ticks: {
              ...names.ticks,
              autoSkip: false,
              callback: (_value, index) => shorten(bars[index]?.name ?? '', nameLength),
            },
          },
        },
        plugins: { tooltip: { callbacks: { label: ({ raw }) => formatValue(Number(raw)) } } },
      },
    };
  }
</script>

<ChartCanvas {label} height={bars.length * BAR_HEIGHT + AXIS_HEIGHT} fixed {setup} />
