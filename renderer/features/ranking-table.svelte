<script lang="ts">
  import DataTable from '../components/data-table.svelte';
  import Meter from '../components/meter.svelte';
  import type { RankedColumn, RankedColumns } from './ranked-columns.ts';

  interface Props {
    ranked: RankedColumns;
    /** Null where the ranking must not guide a choice. */
    chosen: string[] | null;
  }

  let { ranked, chosen = $bindable() }: Props = $props();

  const largest = $derived(Math.max(Number.EPSILON, ...ranked.columns.map(({ value }) => value)));
  const columns = $derived([
    { title: 'Column', width: 280 },
    ...ranked.titles.map((title, index) => ({ title, width: index === 0 ? undefined : 104, numeric: true })),
  ]);

  function toggle(column: string): void {
    chosen =
      chosen && (chosen.includes(column) ? chosen.filter((other) => other !== column) : [...chosen, column]);
  }
</script>

<DataTable label="Ranked columns" {columns} rows={ranked.columns}>
  {#snippet cells({ column, value, figures }: RankedColumn)}
    <td title={column}>
      {#if chosen}
        <label class="row">
          <input type="checkbox" checked={chosen.includes(column)} onchange={() => toggle(column)} />
          <span class="truncate">{column}</span>
        </label>
      {:else}
        {column}
      {/if}
    </td>
    <td>
      <span class="row">
        <Meter share={value / largest} /><span class="number figure">{figures[0]}</span>
      </span>
    </td>
    <td class="number muted">{figures[1]}</td>
    <td class="number muted">{figures[2]}</td>
  {/snippet}
</DataTable>

<style>
  input {
    flex: none;
  }

  .figure {
    flex: none;
    width: 44px;
  }
</style>
