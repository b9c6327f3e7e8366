<script lang="ts">
  import type { WindowEvent, WindowPrediction } from '../../app/stream/types.ts';
  import DataTable from '../components/data-table.svelte';
  import Icon from '../components/icon.svelte';
  import { countOf, formatCount, formatPercent } from '../format.ts';

  const COLUMNS = [
    { title: 'Row', width: 104 },
    { title: 'Predicted' },
    { title: 'Actual' },
    { title: 'Confidence', width: 96, numeric: true },
  ];

  let { window }: { window: WindowEvent } = $props();

  const shown = $derived(window.predictions.length);
</script>

<section class="fill">
  <div class="toolbar">
    <h2>Predictions</h2>
    <p class="muted small truncate">
      Window {formatCount(window.index + 1)}, {shown < window.rows ? `first ${shown} of ` : ''}{countOf(
        window.rows,
        'row',
      )}
    </p>
  </div>
  <DataTable label="Predictions" columns={COLUMNS} rows={window.predictions}>
    {#snippet cells({ row, predicted, actual, confidence }: WindowPrediction)}
      {@const wrong = actual !== null && actual !== predicted}
      <td class="muted position">{formatCount(row)}</td>
      <td title={predicted} class:danger={wrong}>
        {#if actual !== null}
          <span class:right={!wrong}>
            <Icon name={wrong ? 'cross' : 'check'} label={wrong ? 'Incorrect' : 'Correct'} size={12} />
          </span>
        {/if}
        {predicted}
      </td>
      <td title={actual} class="muted">{actual ?? '–'}</td>
      <td class="number">{formatPercent(confidence)}</td>
    {/snippet}
  </DataTable>
</section>

<style>
  .position {
    font-variant-numeric: tabular-nums;
  }

  .right {
    color: var(--accent);
  }
</style>
