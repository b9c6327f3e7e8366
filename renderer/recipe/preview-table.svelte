<script lang="ts">
  import type { RecipePreview } from '../../app/recipe/preview-types.ts';
  import type { Step } from '../../app/recipe/definition.ts';
  import { columnWidth } from '../components/column-width.ts';
  import DataTable from '../components/data-table.svelte';
  import { countOf, formatCount, roundLongDecimal } from '../format.ts';

  /** One-hot steps can make thousands, which no one scrolls through. */
  const MOST_COLUMNS = 200;

  let { preview, steps }: { preview: RecipePreview; steps: Step[] } = $props();

  let changedFirst = $state(true);

  /** The number of the latest step that added or named a column. Its work is what the user wants to see. */
  function latestStep(name: string): number {
    const added = preview.steps.findIndex(({ columns }) => columns.some((column) => column.name === name));
    const named = steps.map((step) => 'columns' in step && step.columns?.includes(name)).lastIndexOf(true);
    return 1 + Math.max(added, named);
  }

  const changedCount = $derived(preview.columns.filter(({ changed }) => changed).length);
  const columns = $derived(
    preview.columns
      .map((column, index) => ({
        ...column,
        index,
        rank: changedFirst && column.changed ? latestStep(column.name) : 0,
      }))
      .sort((left, right) => right.rank - left.rank)
      .slice(0, MOST_COLUMNS)
      .map(({ name, format, changed, index }) => {
        const title = changed ? `● ${name}` : name;
        const numeric = format === 'number';
        const shown = (row: string[]): string =>
          numeric && changed ? roundLongDecimal(row[index]) : row[index];
        const width = columnWidth([title, ...preview.firstRows.map(shown)]);
        return { title, width, numeric, changed, index, shown };
      }),
  );
</script>

<div class="toolbar small">
  <p class="muted truncate figures">
    First {formatCount(preview.firstRows.length)} of {countOf(
      preview.rows,
      preview.sample ? 'sampled row' : 'row',
    )},
    {#if preview.columns.length > columns.length}{columns.length} of{/if}
    {countOf(preview.columns.length, 'column')}{preview.fault
      ? `, before step ${preview.steps.length + 1}`
      : ''}
  </p>
  {#if changedCount > 0}
    <label class="row push-right">
      <input type="checkbox" bind:checked={changedFirst} />
      ● New or changed first ({formatCount(changedCount)})
    </label>
  {/if}
</div>
<DataTable label="Prepared rows" {columns} rows={preview.firstRows}>
  {#snippet cells(row: string[])}
    {#each columns as { index, numeric, changed, shown } (index)}
      <td class:number={numeric} class:changed title={row[index]}>{shown(row)}</td>
    {/each}
  {/snippet}
</DataTable>

<style>
  label {
    flex: none;
    gap: 6px;
  }

  .changed {
    background: color-mix(in srgb, var(--accent-soft) 55%, transparent);
  }
</style>
