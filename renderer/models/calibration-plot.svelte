<script lang="ts">
  import type { Calibration, CalibrationBin } from '../../app/evaluate/types.ts';
  import DataTable from '../components/data-table.svelte';
  import { formatCount, formatPercent } from '../format.ts';

  const SIDE = 340;
  const TICKS = [0, 0.2, 0.4, 0.6, 0.8, 1];
  const COLUMNS = [
    { title: 'Probability' },
    ...['Rows', 'Mean given', 'Came true'].map((title) => ({ title, numeric: true })),
  ];

  let { calibration }: { calibration: Calibration } = $props();

  const { label, bins } = $derived(calibration);
  const rows = $derived(bins.reduce((total, bin) => total + bin.rows, 0));
  const error = $derived(
    bins.reduce((total, bin) => total + (bin.rows / rows) * Math.abs(bin.observed - bin.probability), 0),
  );
  const subject = $derived(label === null ? 'the predicted class' : label);
  const x = (share: number): number => share * SIDE;
  const y = (share: number): number => (1 - share) * SIDE;
  const whole = (share: number): number => Math.round(share * 100);
</script>

<div class="split">
  <div class="pane plot">
    <svg viewBox="-56 -16 {SIDE + 80} {SIDE + 60}" role="img" aria-label="Calibration plot">
      {#each TICKS as tick (tick)}
        <path class="grid" d="M0 {y(tick)}H{SIDE}M{x(tick)} 0V{SIDE}" />
        <text x="-8" y={y(tick) + 3} text-anchor="end">{whole(tick)}%</text>
        <text x={x(tick)} y={SIDE + 18} text-anchor="middle">{whole(tick)}%</text>
      {/each}
      <text x={SIDE / 2} y={SIDE + 38} text-anchor="middle">Probability given</text>
      <text transform="translate(-46 {SIDE / 2}) rotate(-90)" text-anchor="middle">Share that came true</text>
      <path class="ideal" d="M0 {SIDE}L{SIDE} 0" />
      <polyline points={bins.map((bin) => `${x(bin.probability)},${y(bin.observed)}`).join(' ')} />
      {#each bins as bin (bin.from)}
        <circle cx={x(bin.probability)} cy={y(bin.observed)} r={2.5 + 8 * Math.sqrt(bin.rows / rows)} />
      {/each}
    </svg>
  </div>
  <div class="fill">
    <div class="pane words">
      <h2 class="truncate">Probability of {subject}</h2>
      <p class="muted">
        On average it is {(100 * error).toFixed(1)} points from what came true (the expected calibration error).
        Points below the dashed line were given too much probability. Larger points hold more rows; small ones are
        mostly chance.
      </p>
    </div>
    <DataTable label="Calibration" columns={COLUMNS} rows={bins}>
      {#snippet cells(bin: CalibrationBin)}
        <td class="figures">{whole(bin.from)}–{whole(bin.to)}%</td>
        <td class="number">{formatCount(bin.rows)}</td>
        <td class="number">{formatPercent(bin.probability)}</td>
        <td class="number">{formatPercent(bin.observed)}</td>
      {/snippet}
    </DataTable>
  </div>
</div>

<style>
  .plot {
    flex: 1;
  }

  .words {
    flex: none;
    gap: 4px;
  }

  svg {
    max-height: min(100%, 560px);
    fill: none;
  }

  text {
    fill: var(--muted);
    font-size: 10px;
  }

  .grid {
    stroke: var(--line);
  }

  .ideal {
    stroke: var(--muted);
    stroke-dasharray: 4 4;
  }

  polyline {
    stroke: var(--chart);
    stroke-width: 1.5;
  }

  circle {
    fill: var(--chart);
    stroke: var(--background);
  }
</style>
