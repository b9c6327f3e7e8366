<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { WindowSummary } from '../../../app/stream/types.ts';
  import ChartCanvas from '../../charts/chart-canvas.svelte';
  import { labelAxis, valueAxis, type ChartColours, type ChartSetup } from '../../charts/chart-style.ts';
  import { formatCount } from '../../format.ts';

  interface Props {
    title: string;
    windows: WindowSummary[];
    /** The first is drawn solid, and a second one dashed. */
    series: { name: string; read: (window: WindowSummary) => number | null }[];
    range: { min?: number; suggestedMin?: number; max?: number; suggestedMax?: number };
    formatTick: (value: number) => string;
    formatValue: (value: number) => string;
    /** Stands beside the title. */
    children?: Snippet;
  }

  let { title, windows, series, range, formatTick, formatValue, children }: Props = $props();

  const hasValue = (read: Props['series'][number]['read'], at: number): boolean =>
    at in windows && read(windows[at]) !== null;

  function setup(colours: ChartColours): ChartSetup {
    return {
      type: 'line',
      data: {
        labels: windows.map(({ index }) => formatCount(index)),
        datasets: series.map(({ name, read }, index) => ({
          label: name,
          data: windows.map(read),
          borderColor: index === 0 ? colours.series : colours.muted,
          backgroundColor: index === 0 ? colours.series : colours.muted,
          borderDash: index === 0 ? [] : [3, 3],
          borderWidth: index === 0 ? 2 : 1,
          borderJoinStyle: 'round',
          // A window between empty ones makes no line.
          pointRadius: windows.map((_, at) => (hasValue(read, at - 1) || hasValue(read, at + 1) ? 0 : 1.5)),
          clip: 4,
        })),
      },
      options: {
        interaction: { mode: 'index', intersect: false },
        scales: { x: labelAxis(colours, 'Window'), y: { ...valueAxis(colours, formatTick), ...range } },
        plugins: {
          tooltip: {
            callbacks: {
              title: ([item]) => `Window ${item?.label}`,
              label: ({ dataset, raw }) => `${dataset.label}: ${formatValue(Number(raw))}`,
            },
          },
        },
      },
    };
  }
</script>

<section>
  <div class="row">
    <h2>{title}</h2>
    {#if series.length > 1}
      <span class="key solid muted small push-right">{series[0].name}</span>
      <span class="key dashed muted small">{series[1].name}</span>
    {/if}
    {@render children?.()}
  </div>
  <ChartCanvas label="{title}, by window" height={124} {setup} />
</section>

<style>
  section {
    padding: 10px var(--gutter) 4px;
  }

  .row {
    gap: 14px;
    margin-bottom: 4px;
  }

  h2,
  .key {
    white-space: nowrap;
  }

  .key::before {
    content: '';
    display: inline-block;
    width: 14px;
    margin-right: 6px;
    border-top: 2px solid var(--chart);
    vertical-align: middle;
  }

  .dashed::before {
    border-top: 1px dashed var(--muted);
  }

  @media (width < 1150px) {
    .solid {
      display: none;
    }

    .dashed {
      margin-left: auto;
    }
  }
</style>
