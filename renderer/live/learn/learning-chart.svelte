<script lang="ts">
  import type { WindowSummary } from '../../../app/stream/types.ts';
  import ChartCanvas from '../../charts/chart-canvas.svelte';
  import { labelAxis, valueAxis, type ChartColours, type ChartSetup } from '../../charts/chart-style.ts';
  import { formatCount, formatNumber, formatPercent, formatScore } from '../../format.ts';
  import { lookOf } from './learners.ts';

  interface Props {
    measure: 'accuracy' | 'inertia';
    learners: string[];
    /** Oldest first. */
    windows: WindowSummary[];
    height: number;
  }

  const MEASURES = {
    accuracy: {
      title: 'Accuracy',
      note: 'on each window, before learning from it',
      formatTick: (share: number) => `${formatNumber(share * 100)}%`,
      formatValue: formatPercent,
    },
    inertia: {
      title: 'Inertia',
      note: 'mean squared distance to the nearest centre; less is better',
      formatTick: formatNumber,
      formatValue: formatScore,
    },
  };

  let { measure, learners, windows, height }: Props = $props();

  const { title, note, formatTick, formatValue } = $derived(MEASURES[measure]);

  function setup(colours: ChartColours): ChartSetup {
    const datasets = learners.map((name) => {
      const { title: label, colour, dash } = lookOf(name);
      const data = windows.map(
        ({ learning }) => learning?.learners.find(({ learner }) => learner === name)?.[measure] ?? null,
      );
      return {
        label,
        data,
        borderColor: colour ?? colours.series,
        backgroundColor: colour ?? colours.series,
        borderDash: dash,
        borderWidth: 2,
        // Windows of a slow stream are often empty.
        spanGaps: true,
        pointRadius: data.filter((value) => value !== null).length === 1 ? 2 : 0,
        clip: 4,
      };
    });
    return {
      type: 'line',
      data: { labels: windows.map(({ index }) => formatCount(index)), datasets },
      options: {
        interaction: { mode: 'index', intersect: false },
        scales: { x: labelAxis(colours, 'Window'), y: valueAxis(colours, formatTick) },
        plugins: {
          tooltip: {
            callbacks: {
              title: ([item]) => `Window ${item?.label}`,
              label: ({ dataset, raw }) =>
                `${dataset.label}: ${raw === null ? '–' : formatValue(Number(raw))}`,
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
    <p class="muted small truncate">{note}</p>
  </div>
  <ChartCanvas label="{title} of each learner, by window" {height} {setup} />
</section>

<style>
  section {
    padding: 10px var(--gutter) 8px;
  }

  .row {
    align-items: baseline;
    margin-bottom: 6px;
  }
</style>
