<script lang="ts">
  import { onMount } from 'svelte';
  import DataTable from '../components/data-table.svelte';
  import EmptyState from '../components/empty-state.svelte';
  import Meter from '../components/meter.svelte';
  import ScreenHeader from '../components/screen-header.svelte';
  import Stats from '../components/stats.svelte';
  import type { TableColumn } from '../components/table-sort.ts';
  import TaskFailure from '../components/task-failure.svelte';
  import Warnings from '../components/warnings.svelte';
  import { Refresher } from '../engine/refresher.ts';
  import { formatBytes } from '../format.ts';
  import { openData } from '../shell/actions.ts';
  import { housekeeping } from './housekeeping.svelte.ts';
  import { formatMade, type Line, linesOf } from './lines.ts';
  import ThingButtons from './thing-buttons.svelte';

  /** It reads every window of every run. */
  const MEASURE_EVERY_MS = 5000;

  const COLUMNS: TableColumn<Line>[] = [
    { title: 'Name', width: 230, sortBy: (line) => line.name },
    { title: 'Kind', width: 88, sortBy: (line) => line.kind },
    { title: 'Details' },
    { title: 'Made', width: 120, sortBy: (line) => line.madeAt ?? 0 },
    { title: 'Size', width: 150, numeric: true, sortBy: (line) => line.bytes },
    { title: 'Actions', width: 88, numeric: true },
  ];

  const { measuring } = housekeeping;
  const use = $derived(measuring.result);
  const lines = $derived(use ? linesOf(use) : []);
  const total = (things: { bytes: number }[]): string =>
    formatBytes(things.reduce((sum, { bytes }) => sum + bytes, 0));

  onMount(() => new Refresher(() => measuring.run({}), MEASURE_EVERY_MS).poll());
</script>

<ScreenHeader title="Workspace" detail={use?.directory} isPath />
<TaskFailure task={measuring} subject="Measuring the workspace" onretry={() => measuring.run({})} />
<Warnings messages={measuring.warnings} />
{#if use}
  <Stats
    stats={[
      { label: 'In all', value: formatBytes(use.bytes) },
      { label: 'Data sets', value: total(use.datasets) },
      { label: 'Models', value: total(use.models) },
      { label: 'Runs', value: formatBytes(use.runBytes) },
      { label: 'Leftovers', value: total(use.leftovers) },
      { label: 'Free on the disk', value: formatBytes(use.freeBytes) },
    ]}
  />
  {#if lines.length > 0}
    <DataTable label="Contents" columns={COLUMNS} rows={lines}>
      {#snippet cells(line: Line)}
        <td title={line.name}>
          {line.name}
          {#if line.isRunning}<span class="tag">running</span>{/if}
        </td>
        <td class="muted">{line.kind}</td>
        <td class="muted" title={line.detail}>{line.detail}</td>
        <td class="figures muted">{formatMade(line)}</td>
        <td class="number">
          <span class="row">
            <Meter share={line.bytes / lines[0].bytes} />
            <span class="size">{formatBytes(line.bytes)}</span>
          </span>
        </td>
        <td><ThingButtons thing={line.thing} canDelete={!line.isRunning} /></td>
      {/snippet}
    </DataTable>
  {:else}
    <EmptyState
      icon="folder"
      title="Nothing here yet"
      text="Data sets, models and runs are listed here, with the room that they take."
    >
      <button class="button primary" onclick={openData}>Open data</button>
    </EmptyState>
  {/if}
{/if}

<style>
  .size {
    width: 60px;
  }
</style>
