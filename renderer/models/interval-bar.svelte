<script lang="ts">
  import type { Interval } from '../../app/evaluate/types.ts';
  import { formatInterval } from './format-interval.ts';

  interface Props {
    value: number;
    interval: Interval;
    /** What the whole width stands for. */
    scale: Interval;
    muted?: boolean;
  }

  let { value, interval, scale, muted = false }: Props = $props();

  const at = (share: number): string => `${(100 * (share - scale.low)) / (scale.high - scale.low)}%`;
</script>

<div class="row">
  <span class="muted small figures">{formatInterval(interval)}</span>
  <svg class:muted aria-hidden="true">
    <line class="axis" x1="0" x2="100%" y1="50%" y2="50%" />
    <line x1={at(interval.low)} x2={at(interval.high)} y1="50%" y2="50%" />
    <circle cx={at(value)} cy="50%" r="2.5" />
  </svg>
</div>

<style>
  span {
    flex: none;
    width: 78px;
  }

  svg {
    flex: 1;
    width: 0;
    height: 12px;
    margin-right: 10px;
    overflow: visible;
    fill: currentColor;
  }

  svg:not(.muted) {
    color: var(--chart);
  }

  line {
    stroke: currentColor;
    stroke-opacity: 0.45;
    stroke-width: 6;
  }

  .axis {
    stroke: var(--line-strong);
    stroke-opacity: 1;
    stroke-width: 1;
  }
</style>
