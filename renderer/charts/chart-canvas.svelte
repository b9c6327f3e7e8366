<script lang="ts" module>
  import {
    BarController,
    BarElement,
    CategoryScale,
    Chart,
    LinearScale,
    LineController,
    LineElement,
    PointElement,
    Tooltip,
  } from 'chart.js';
  import { MediaQuery } from 'svelte/reactivity';

  Chart.register(
    BarController,
    BarElement,
    CategoryScale,
    LinearScale,
    LineController,
    LineElement,
    PointElement,
    Tooltip,
  );
  Chart.defaults.font.family = 'Inter, system-ui, sans-serif';
  Chart.defaults.font.size = 11;
  Chart.defaults.animation = false;
  Chart.defaults.maintainAspectRatio = false;
  Chart.defaults.plugins.tooltip.displayColors = false;

  const dark = new MediaQuery('prefers-color-scheme: dark');
</script>

<script lang="ts">
  import { onDestroy } from 'svelte';
  import { readChartColours, type ChartColours, type ChartSetup } from './chart-style.ts';

  interface Props {
    label: string;
    /** In pixels, in a small window. */
    height: number;
    /** Otherwise it grows with the window. */
    fixed?: boolean;
    setup: (colours: ChartColours) => ChartSetup;
  }

  let { label, height, fixed = false, setup }: Props = $props();

  const SMALL_WINDOW_HEIGHT = 720;
  const share = $derived(fixed ? 0 : height / SMALL_WINDOW_HEIGHT);

  let canvas: HTMLCanvasElement;
  let chart: Chart<'bar' | 'line', (number | null)[], string> | undefined;

  $effect(() => {
    // Read so that a change of theme redraws the chart.
    void dark.current;
    const configuration = setup(readChartColours());
    if (chart === undefined) {
      chart = new Chart(canvas, configuration);
    } else {
      chart.data = configuration.data;
      chart.options = configuration.options ?? {};
      chart.update();
    }
  });

  onDestroy(() => chart?.destroy());
</script>

<div role="img" aria-label={label} style:height="max({height}px, {share * 100}vh)">
  <canvas bind:this={canvas}></canvas>
</div>

<style>
  div {
    position: relative;
    flex: none;
    min-width: 0;
    overflow: hidden;
  }
</style>
