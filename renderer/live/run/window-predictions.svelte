<script lang="ts">
  import type { WindowPrediction } from '../../../app/stream/types.ts';
  import { columnWidth } from '../../components/column-width.ts';
  import DataTable from '../../components/data-table.svelte';
  import EmptyState from '../../components/empty-state.svelte';
  import Icon from '../../components/icon.svelte';
  import { countOf, formatCount, formatPercent } from '../../format.ts';
  import RowValues from './row-values.svelte';
  import type { OpenedWindow, RunView } from './run-view.svelte.ts';
  import WindowFacts from './window-facts.svelte';

  let { run, opened }: { run: RunView; opened: OpenedWindow } = $props();

  let picked = $state.raw<WindowPrediction | null>(null);
  let table = $state<{ scrollToTop(): void }>();

  const isMistake = ({ actual, predicted }: WindowPrediction): boolean =>
    actual !== null && actual !== predicted;

  const { window, predictions } = $derived(opened);
  const rows = $derived(run.mistakesOnly ? predictions.filter(isMistake) : predictions);
  const selected = $derived(picked && rows.includes(picked) ? picked : null);
  const columns = $derived([
    predictions.some(({ key }) => key !== null)
      ? { title: 'Key', width: 116 }
      : { title: 'Row', width: columnWidth(['Row', formatCount(window.totals.rows)]) },
    { title: 'Predicted' },
    { title: 'Actual' },
    { title: 'Confidence', width: 96, numeric: true },
  ]);

  const amount = $derived.by(() => {
    if (window.learning?.unscored) return `${countOf(window.learning.unscored, 'row')} not scored`;
    if (!run.mistakesOnly && window.rows === 0 && window.lateLabels > 0) return 'Late labels only';
    const [kept, all, noun] = run.mistakesOnly
      ? [rows.length, window.incorrect, 'mistake']
      : [rows.filter(({ late }) => !late).length, window.rows, 'row'];
    return kept < all ? `${formatCount(kept)} of ${countOf(all, noun)} kept` : countOf(all, noun);
  });

  const absence = $derived.by(() => {
    if (window.rows + window.lateLabels === 0)
      return window.rejected > 0 ? 'All that arrived was rejected' : 'No rows arrived in this window';
    if (window.learning?.unscored === window.rows) return 'There was no model yet to score these rows';
    if (predictions.length === 0) return 'These rows are no longer kept';
    return window.labelled === 0 ? 'These rows have no labels' : 'No mistakes in this window';
  });

  $effect(() => {
    void rows;
    table?.scrollToTop();
  });

  function pick(prediction: WindowPrediction): void {
    run.pause();
    picked = prediction;
  }
</script>

<section class="fill">
  <div class="toolbar">
    <h2>Window {formatCount(window.index)}</h2>
    <p class="muted small truncate" title="A large window keeps its first rows, and the mistakes after them.">
      {amount}
    </p>
    <label class="row small push-right">
      <input type="checkbox" bind:checked={() => run.mistakesOnly, (only) => run.filter(only)} />Mistakes only
    </label>
  </div>
  <WindowFacts {window} />
  {#if rows.length === 0}
    <EmptyState icon={window.labelled > 0 && predictions.length > 0 ? 'check' : 'live'} title={absence} />
  {:else}
    <DataTable
      bind:this={table}
      label="Predictions"
      {columns}
      {rows}
      {selected}
      onselect={pick}
      onscroll={(top) => top > 0 && run.pause()}
    >
      {#snippet cells(prediction: WindowPrediction)}
        {@const { row, key, predicted, actual, confidence, late } = prediction}
        {@const wrong = isMistake(prediction)}
        <td class="muted figures" title={key}>{key ?? formatCount(row)}</td>
        <td title={predicted} class:danger={wrong}>
          {#if actual !== null}
            <span class:right={!wrong}>
              <Icon name={wrong ? 'cross' : 'check'} label={wrong ? 'Incorrect' : 'Correct'} size={12} />
            </span>
          {/if}
          {predicted}
        </td>
        <td title={actual} class="muted">
          {actual ?? '–'}
          {#if late}<span class="tag" title="The row was scored in an earlier window.">late</span>{/if}
        </td>
        <td class="number">{formatPercent(confidence)}</td>
      {/snippet}
    </DataTable>
  {/if}
  {#if selected}<RowValues run={run.id} row={selected.row} onclose={() => (picked = null)} />{/if}
</section>

<style>
  h2,
  label {
    flex: none;
  }

  label {
    gap: 6px;
  }

  .right {
    color: var(--accent);
  }
</style>
