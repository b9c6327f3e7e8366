<script lang="ts" module>
  export interface Stat {
    label: string;
    value: string;
    note?: string;
  }
</script>

<script lang="ts">
  let { stats }: { stats: Stat[] } = $props();
</script>

<dl>
  {#each stats as { label, value, note } (label)}
    <div>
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
    padding: 12px var(--gutter) 10px;
    border-bottom: 1px solid var(--line);
  }

  strong {
    margin-right: 3px;
    font-size: 19px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    letter-spacing: -0.02em;
  }
</style>
