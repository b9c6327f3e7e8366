<script lang="ts">
  import type { WindowEvent } from '../../app/stream/types.ts';
  import DataTable from '../components/data-table.svelte';
  import { formatClock, formatCount, formatLatency, formatPercent, formatScore } from '../format.ts';
  import type { WindowLog } from './window-log.svelte.ts';

  const COLUMNS = [
    { title: 'Window', width: 84 },
    { title: 'Closed', width: 80 },
    ...['Rows', 'Correct', 'Incorrect', 'Accuracy', 'F1'].map((title) => ({ title, numeric: true })),
    { title: 'Latency', width: 96, numeric: true },
  ];

  let { log, running }: { log: WindowLog; running: boolean } = $props();

  let table: { scrollToTop(): void };

  const newer = $derived(log.latest[0].index - log.shown[0].index);

  function follow(): void {
    log.follow();
    table.scrollToTop();
  }
</script>

<section class="fill">
  <div class="toolbar">
    <h2>Windows</h2>
    <p class="muted small">{newer > 0 ? `Paused, with ${formatCount(newer)} newer` : 'Newest first'}</p>
    {#if running || newer > 0}
      <button class="button compact push-right" onclick={() => (log.following ? log.pause() : follow())}>
        {log.following ? 'Pause' : 'Follow'}
      </button>
    {/if}
  </div>
  <DataTable
    bind:this={table}
    label="Windows"
    columns={COLUMNS}
    rows={log.shown}
    selected={log.selected}
    onselect={(window) => log.pick(window)}
    onscroll={(top) => top > 0 && log.pause()}
  >
    {#snippet cells(window: WindowEvent)}
      <td class="figures">{formatCount(window.index + 1)}</td>
      <td class="figures muted">{formatClock(window.closedAt)}</td>
      <td class="number">{formatCount(window.rows)}</td>
      <td class="number">{formatCount(window.correct)}</td>
      <td class="number" class:muted={window.incorrect === 0}>{formatCount(window.incorrect)}</td>
      <td class="number">{formatPercent(window.accuracy)}</td>
      <td class="number">{formatScore(window.weightedF1)}</td>
      <td class="number">{formatLatency(window.latencyMs)}</td>
    {/snippet}
  </DataTable>
</section>

<style>
  .figures {
    font-variant-numeric: tabular-nums;
  }
</style>
