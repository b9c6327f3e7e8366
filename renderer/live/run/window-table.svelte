<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import DataTable from '../../components/data-table.svelte';
  import Icon from '../../components/icon.svelte';
  import type { TableRows } from '../../components/table-sort.ts';
  import { formatClock, formatCount, formatLatency, formatPercent, formatScore } from '../../format.ts';
  import FollowButton from './follow-button.svelte';
  import type { RunView } from './run-view.svelte.ts';

  const COLUMNS = [
    { title: 'Window', width: 96 },
    { title: 'Closed', width: 76, isOptional: true },
    { title: 'Rows', numeric: true },
    { title: 'Correct', numeric: true, isOptional: true },
    { title: 'Incorrect', numeric: true },
    { title: 'Accuracy', numeric: true },
    { title: 'F1', numeric: true, isOptional: true },
    { title: 'Latency', width: 88, numeric: true },
  ];
  /** Browsers lay out nothing much taller than so many rows. */
  const MOST_ROWS = 500_000;

  let { run, isRunning }: { run: RunView; isRunning: boolean } = $props();

  let table: { scrollToTop(): void };

  const roomy = new MediaQuery('min-width: 1270px');
  const columns = $derived(COLUMNS.filter(({ isOptional }) => roomy.current || !isOptional));
  const rows = $derived(countdown(run.top, Math.min(MOST_ROWS, Math.max(0, run.top - run.first + 1))));

  function countdown(top: number, length: number): TableRows<number> {
    return {
      length,
      slice: (start, end) => Array.from({ length: end - start }, (_, step) => top - start - step),
      indexOf: (index) => top - index,
    };
  }

  $effect(() => {
    if (run.following) table.scrollToTop();
  });
</script>

<section class="fill">
  <div class="toolbar">
    <h2>Windows</h2>
    <p class="muted small truncate">
      {run.first > 0 ? `The first ${formatCount(run.first)} are no longer kept` : 'Newest first'}
    </p>
    <FollowButton {run} {isRunning} />
  </div>
  <DataTable
    bind:this={table}
    label="Windows"
    {columns}
    {rows}
    selected={run.selected}
    onselect={(index) => run.pick(index)}
    onscroll={(top) => top > 0 && run.pause()}
    ondraw={(start, end) => run.draw(start, end)}
  >
    {#snippet cells(index: number)}
      {@const window = run.loaded?.get(index)}
      <td class="figures" title={window?.alerts.map(({ message }) => message).join(' ')}>
        {formatCount(index)}
        {#if window?.alerts.length}<span class="danger">
            <Icon name="warning" label="Alert" size={12} />
          </span>{/if}
      </td>
      {#if window}
        {@const isUnlabelled = window.labelled === 0}
        {#if roomy.current}<td class="figures muted">{formatClock(window.closedAt)}</td>{/if}
        <td class="number" class:muted={window.rows === 0}>{formatCount(window.rows)}</td>
        {#if roomy.current}<td class="number" class:muted={isUnlabelled}>
            {isUnlabelled ? '–' : formatCount(window.correct)}
          </td>{/if}
        <td class="number" class:muted={window.incorrect === 0}>
          {isUnlabelled ? '–' : formatCount(window.incorrect)}
        </td>
        <td class="number" class:muted={isUnlabelled}>{formatPercent(window.accuracy)}</td>
        {#if roomy.current}
          <td class="number" class:muted={isUnlabelled}>{formatScore(window.weightedF1)}</td>
        {/if}
        <td class="number" class:muted={window.rows === 0}>
          {formatLatency(window.rows > 0 ? window.latencyMs : undefined)}
        </td>
      {:else}
        <td colspan={columns.length - 1}></td>
      {/if}
    {/snippet}
  </DataTable>
</section>
