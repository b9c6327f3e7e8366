<script lang="ts" module>
  export interface Stat {
    label: string;
    value: string;
    note?: string;
    /** Explains the figure, on hovering. */
    hint?: string;
  }
</script>

<script lang="ts">
  import { keyboardScroll } from './keyboard-scroll.ts';

  let { stats, dense = false }: { stats: Stat[]; dense?: boolean } = $props();
</script>

<dl class:dense {@attach keyboardScroll}>
  {#each stats as { label, value, note, hint } (label)}
    <div title={hint}>
      <dt class="muted small truncate">{label}</dt>
      <dd class="truncate" title={note}>
        <strong data-stat={label}>{value}</strong>
        <span class="muted small">{note}</span>
      </dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    flex: none;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 16px;
    padding: 12px var(--far-gutter) 10px var(--gutter);
    border-bottom: 1px solid var(--line);
  }

  strong {
    margin-right: 3px;
    font-size: 19px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    letter-spacing: -0.02em;
  }

  .dense {
    grid-auto-columns: minmax(max-content, 1fr);
    gap: 10px;
    padding-block: 10px 8px;
    overflow-x: auto;
  }

  .dense strong {
    margin: 0;
    font-size: 16px;
  }
</style>
