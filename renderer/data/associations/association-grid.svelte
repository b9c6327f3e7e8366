<!-- The half below the diagonal. A column's name stands on the diagonal, where it labels its row and its column. -->
<script lang="ts">
  import { keyboardScroll } from '../../components/keyboard-scroll.ts';
  import { formatStrength, type Pair } from './pairs.ts';

  interface Props {
    names: string[];
    grid: (Pair | null)[][];
    target: string;
    marked: Pair | null;
    onhover: (pair: Pair | null) => void;
    onselect: (pair: Pair) => void;
    onname: (name: string) => void;
  }

  const NAME_WIDTH = 170;
  const PADDING = 12;
  /** In pixels: a line of small text needs the least, and figures fit from the second. */
  const CELL = { least: 12, figures: 28, most: 80 };

  let { names, grid, target, marked, onhover, onselect, onname }: Props = $props();

  let width = $state(0);
  let height = $state(0);

  const fit = (room: number): number =>
    Math.max(CELL.least, Math.min(CELL.most, Math.floor((room - 2 * PADDING) / names.length)));
  const across = $derived(fit(width - NAME_WIDTH));
  const down = $derived(Math.min(across, fit(height)));
  const hasFigures = $derived(across >= CELL.figures && down > CELL.least);
</script>

<div class="fill frame" bind:offsetWidth={width} bind:offsetHeight={height} {@attach keyboardScroll}>
  <!-- The table of pairs beside it does the same for the keyboard and for screen readers. -->
  <svg
    aria-hidden="true"
    width={names.length * across + NAME_WIDTH}
    height={names.length * down + 2 * PADDING}
    font-size={down > CELL.least + 2 ? 12 : 10.5}
    onpointerleave={() => onhover(null)}
  >
    {#each names as name, row (row)}
      <g transform="translate(0 {PADDING + row * down})">
        {#each grid[row].slice(0, row) as pair, column (column)}
          <rect
            role="presentation"
            x={column * across}
            width={across - 1}
            height={down - 1}
            rx="1.5"
            class:blank={!pair}
            class:negative={pair && pair.value < 0}
            class:marked={pair && pair === marked}
            fill-opacity={0.04 + (hasFigures ? 0.7 : 0.96) * Math.abs(pair?.value ?? 0)}
            onpointerenter={() => onhover(pair)}
            onclick={() => pair && onselect(pair)}
          />
          {#if pair && hasFigures}
            <text class="figure" x={(column + 0.5) * across} y={down / 2}>{formatStrength(pair.value)}</text>
          {/if}
        {/each}
        <text
          role="presentation"
          class="name"
          class:target={name === target}
          class:lit={row === marked?.first || row === marked?.second}
          x={row * across + 3}
          y={down / 2}
          onclick={() => onname(name)}
        >
          {name}
        </text>
      </g>
    {/each}
  </svg>
  <div class="key muted small figures" aria-hidden="true">−1<span></span>1</div>
</div>

<style>
  .frame {
    position: relative;
    padding-left: var(--gutter);
    overflow: auto;
  }

  svg {
    flex: none;
  }

  rect {
    fill: var(--chart);
  }

  .negative {
    fill: var(--danger);
  }

  .blank {
    fill: transparent;
  }

  .marked {
    stroke: var(--text);
    stroke-width: 1.5;
  }

  text {
    fill: var(--text);
    dominant-baseline: central;
  }

  .figure {
    font-size: 10.5px;
    pointer-events: none;
    text-anchor: middle;
  }

  .name {
    cursor: pointer;
  }

  .name:not(.lit, .target, :hover) {
    fill: var(--muted);
  }

  .lit,
  .target {
    font-weight: 600;
  }

  .target {
    fill: var(--accent);
  }

  .key {
    position: absolute;
    top: 12px;
    right: var(--gutter);
    display: flex;
    align-items: center;
    gap: 6px;
  }

  .key span {
    width: 120px;
    height: 8px;
    border-radius: 2px;
    background: linear-gradient(to right, var(--danger), var(--panel), var(--chart));
  }
</style>
