<!-- Rows that a model was tested on: those of one cell, or else a sample. Choosing one opens it in the playground. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { HeldOutRow } from '../../app/explain/types.ts';
  import { columnWidth } from '../components/column-width.ts';
  import DataTable from '../components/data-table.svelte';
  import EmptyState from '../components/empty-state.svelte';
  import type { TableColumn } from '../components/table-sort.ts';
  import TaskFailure from '../components/task-failure.svelte';
  import TaskProgress from '../components/task-progress.svelte';
  import Warnings from '../components/warnings.svelte';
  import DatasetField from '../data/dataset-field.svelte';
  import { Query } from '../data/query.svelte.ts';
  import { countOf, formatCount, formatPercent } from '../format.ts';
  import { workspace } from '../shell/workspace.svelte.ts';
  import type { CellLabels } from './confusion/confusion.ts';
  import { modelState } from './model-state.svelte.ts';

  let { cell, onclose }: { cell?: CellLabels; onclose: () => void } = $props();

  let dialog: HTMLDialogElement;
  let selected = $state.raw<HeldOutRow | null>(null);

  const query = new Query('listHeldOutRows', () => ({
    model: modelState.path,
    data: modelState.otherData || undefined,
    cell,
  }));
  const listing = $derived(query.running ? null : query.result);
  const title = $derived(cell ? `${cell.actual} predicted as ${cell.predicted}` : 'Choose a row');
  const columns = $derived([
    { title: 'Row', width: 100, numeric: true },
    ...(cell
      ? []
      : [fitted('Actual', (row) => row.actual ?? ''), fitted('Predicted', (row) => row.predicted)]),
    { title: 'Confidence', width: 96, numeric: true, sortBy: (row: HeldOutRow) => row.confidence },
    ...(listing?.columns ?? []).map((title, index) => fitted(title, (row) => row.cells[index])),
  ]);
  const summary = $derived.by(() => {
    if (!listing) return '';
    const { total, rows, dataset } = listing;
    const found = `${countOf(total, modelState.otherData ? 'row' : 'test row')} of ${dataset}`;
    if (rows.length < total) return `The first ${rows.length} of ${found}`;
    return cell && modelState.otherData ? `${found}, which are not the rows that the matrix counts` : found;
  });

  // A test file is imported when its rows are first asked for.
  $effect(() => {
    const name = listing?.dataset;
    if (name && !workspace.datasets.some((dataset) => dataset.name === name)) void workspace.refresh();
  });

  function fitted(title: string, read: (row: HeldOutRow) => string): TableColumn<HeldOutRow> {
    return { title, width: columnWidth([title, ...(listing?.rows ?? []).map(read)]) };
  }

  function play(row: HeldOutRow): void {
    modelState.play(row, listing?.dataset ?? '');
    onclose();
  }

  onMount(() => dialog.showModal());
</script>

<dialog bind:this={dialog} aria-label={title} {onclose}>
  <div class="toolbar head">
    <h2 class="truncate">{title}</h2>
    <p class="muted truncate" data-summary>{summary}</p>
    <button class="button compact push-right" onclick={() => dialog.close()}>Close</button>
  </div>
  <TaskFailure task={query} subject="Finding the rows" onretry={query.retry} />
  <TaskProgress task={query} title="Finding the rows" />
  <Warnings messages={query.warnings} />
  {#if query.failure?.kind === 'user' || modelState.otherData}
    <div class="choice"><DatasetField label="Labelled data" bind:name={modelState.otherData} /></div>
  {/if}
  {#if listing?.total === 0}
    <EmptyState icon="data" title="No such rows" />
  {:else if listing}
    <DataTable
      label="Rows"
      {columns}
      rows={listing.rows}
      {selected}
      onselect={(row) => (selected = row)}
      onopen={play}
    >
      {#snippet cells(row: HeldOutRow)}
        <td class="number muted">{formatCount(row.row)}</td>
        {#if !cell}
          <td>{row.actual}</td>
          <td class:danger={row.actual !== null && row.actual !== row.predicted}>{row.predicted}</td>
        {/if}
        <td class="number">{formatPercent(row.confidence)}</td>
        {#each row.cells as text, index (index)}<td title={text}>{text}</td>{/each}
      {/snippet}
    </DataTable>
    <p class="toolbar muted small foot">Choose a row to see what drove its prediction.</p>
  {/if}
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    width: min(1800px, 92vw);
    height: min(900px, 86vh);
  }

  .head {
    height: 48px;
  }

  .choice {
    width: 460px;
    padding: 12px var(--gutter);
  }

  .foot {
    border-top: 1px solid var(--line);
    border-bottom: 0;
  }
</style>
