<script lang="ts">
  import type { ConfusionCell } from '../../../app/evaluate/types.ts';
  import DataTable from '../../components/data-table.svelte';
  import EmptyState from '../../components/empty-state.svelte';
  import LongName from '../../components/long-name.svelte';
  import { formatCount } from '../../format.ts';
  import type { Confusion } from './confusion.ts';
  import type { Place } from './matrix-view.ts';

  const COLUMNS = [{ title: 'Actual' }, { title: 'Predicted' }, { title: 'Rows', width: 76, numeric: true }];

  interface Props {
    metrics: Confusion;
    marked: Place | null;
    onselect: (place: Place) => void;
  }

  let { metrics, marked, onselect }: Props = $props();

  const mistakes = $derived(
    metrics.confusion
      .filter(({ actual, predicted }) => actual !== predicted)
      .sort((a, b) => b.count - a.count),
  );
  const selected = $derived(
    mistakes.find(({ actual, predicted }) => actual === marked?.actual && predicted === marked.predicted),
  );
</script>

<section class="fill">
  <div class="toolbar"><h2>Most common mistakes</h2></div>
  {#if mistakes.length === 0}
    <EmptyState icon="check" title="No mistakes" />
  {:else}
    <DataTable label="Most common mistakes" columns={COLUMNS} rows={mistakes} {selected} {onselect}>
      {#snippet cells({ actual, predicted, count }: ConfusionCell)}
        <td title={metrics.classes[actual].label}><LongName name={metrics.classes[actual].label} /></td>
        <td title={metrics.classes[predicted].label}><LongName name={metrics.classes[predicted].label} /></td>
        <td class="number">{formatCount(count)}</td>
      {/snippet}
    </DataTable>
  {/if}
</section>

<style>
  section {
    flex: 0 0 clamp(29%, 370px, 36%);
  }
</style>
