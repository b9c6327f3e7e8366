<script lang="ts">
  import type { RunInfo } from '../../../app/stream/types.ts';
  import DataTable from '../../components/data-table.svelte';
  import LongName from '../../components/long-name.svelte';
  import type { TableColumn } from '../../components/table-sort.ts';
  import { formatCount, formatMoment, formatPercent, formatShortMoment } from '../../format.ts';
  import { liveState } from '../live-state.svelte.ts';

  const COLUMNS: TableColumn<RunInfo>[] = [
    { title: 'Run', width: 64, sortBy: (run) => run.id },
    { title: 'Source', sortBy: (run) => run.name ?? run.source },
    { title: 'Model', sortBy: (run) => run.model },
    { title: 'Started', width: 112, sortBy: (run) => run.startedAt },
    { title: 'Rows', width: 92, numeric: true, sortBy: (run) => run.totals?.rows ?? 0 },
    { title: 'Accuracy', width: 96, numeric: true, sortBy: (run) => run.totals?.accuracy ?? -1 },
  ];

  let { runs }: { runs: RunInfo[] } = $props();

  let selectedId = $state<number>();
</script>

<div class="toolbar">
  <h2>Runs</h2>
  <p class="muted small">Choose one to open it</p>
</div>
<DataTable
  label="Runs"
  columns={COLUMNS}
  rows={runs}
  selected={runs.find(({ id }) => id === selectedId)}
  onselect={({ id }) => (selectedId = id)}
  onopen={({ id }) => liveState.open(id)}
>
  {#snippet cells({ id, name, source, model, startedAt, status, totals }: RunInfo)}
    <td class="figures muted">{id}</td>
    <td title={source}>
      <span class="row">
        <span class="truncate">{name ?? source}</span>
        {#if status !== 'finished'}
          <span class="tag" class:running={status === 'running'} class:warning={status !== 'running'}>
            {status}
          </span>
        {/if}
      </span>
    </td>
    <td class="muted" title={model}><LongName name={model} /></td>
    <td class="figures muted" title={formatMoment(startedAt)}>{formatShortMoment(startedAt)}</td>
    <td class="number">{formatCount(totals?.rows ?? 0)}</td>
    <td class="number">{formatPercent(totals?.accuracy)}</td>
  {/snippet}
</DataTable>

<style>
  .running {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
