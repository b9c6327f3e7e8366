<script lang="ts">
  import type { Profile } from '../../../app/profile/types.ts';
  import { columnWidth } from '../../components/column-width.ts';
  import Pager from '../../components/pager.svelte';
  import { formatCount } from '../../format.ts';
  import InlineField from '../inline-field.svelte';
  import QueryStatus from '../query-status.svelte';
  import { Query } from '../query.svelte.ts';
  import RowScroller from './row-scroller.svelte';

  /** Three blocks are loaded: the one at the top of the screen, and its neighbours. */
  const BLOCK_ROWS = 150;
  const COLUMNS_AT_ONCE = 100;

  let { data, profile, oncolumn }: { data: string; profile: Profile; oncolumn: (name: string) => void } =
    $props();

  let first = $state(0);
  let visible = $state(1);
  let firstColumn = $state(0);
  let wanted = $state('');
  let marked = $state(-1);
  /** The first that was loaded of these columns. Only it sets their widths, which then stay while scrolling. */
  let firstPage = $state.raw<typeof page>(null);

  const offset = $derived(Math.max(0, Math.floor(first / BLOCK_ROWS) - 1) * BLOCK_ROWS);
  const listing = new Query('listRows', () => ({
    data,
    offset,
    limit: 3 * BLOCK_ROWS,
    firstColumn,
    columnLimit: COLUMNS_AT_ONCE,
  }));
  const page = $derived(listing.result?.firstColumn === firstColumn ? listing.result : null);
  const columns = $derived(profile.columns.slice(firstColumn, firstColumn + COLUMNS_AT_ONCE));
  const widths = $derived([
    columnWidth([formatCount(profile.rows), 'Row']),
    ...columns.map(({ name, top }, at) =>
      columnWidth([name, ...top.map(({ value }) => value), ...(firstPage?.rows ?? []).map((row) => row[at])]),
    ),
  ]);
  // One more than fits, of which a part shows.
  const shown = $derived(
    Array.from({ length: Math.min(visible + 1, profile.rows - first) }, (_, at) => first + at),
  );

  $effect.pre(() => {
    if (firstPage?.firstColumn !== firstColumn) firstPage = page;
  });

  function goToRow(event: SubmitEvent): void {
    event.preventDefault();
    marked = Math.max(1, Math.min(profile.rows, Number(wanted.replace(/\D/g, '')))) - 1;
    wanted = formatCount(marked + 1);
    first = Math.min(marked, Math.max(0, profile.rows - visible));
  }
</script>

<div class="toolbar">
  <form onsubmit={goToRow}>
    <InlineField label="Go to row">
      <input
        type="text"
        inputmode="numeric"
        size="12"
        required
        pattern="[\d, ]+"
        title="A row's number"
        bind:value={wanted}
      />
    </InlineField>
  </form>
  <p class="muted small figures truncate">
    Rows {formatCount(first + 1)}–{formatCount(Math.min(profile.rows, first + visible))} of {formatCount(
      profile.rows,
    )}
  </p>
  {#if profile.columns.length > COLUMNS_AT_ONCE}
    <div class="row push-right">
      <span class="muted small">Columns</span>
      <Pager bind:offset={firstColumn} size={COLUMNS_AT_ONCE} total={profile.columns.length} />
    </div>
  {/if}
</div>
<QueryStatus query={listing} title="Reading the rows" />
<RowScroller rows={profile.rows} bind:first bind:visible>
  <table
    role="grid"
    tabindex="0"
    aria-label="Rows"
    aria-rowcount={profile.rows + 1}
    style:width="{widths.reduce((total, width) => total + width)}px"
  >
    <thead>
      <tr>
        <th class="number place" style:width="{widths[0]}px">Row</th>
        {#each columns as { name, kind }, at (at)}
          <th class:number={kind === 'number'} style:width="{widths[at + 1]}px">
            <button class="truncate" title="Show {name}" onclick={() => oncolumn(name)}>{name}</button>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each shown as row, line (line)}
        {@const cells = page?.rows[row - page.offset]}
        <tr aria-rowindex={row + 2} class:marked={row === marked}>
          <th class="number place">{formatCount(row + 1)}</th>
          {#each columns as { kind, missingWords }, at (at)}
            {@const cell = cells?.[at] ?? ''}
            <td
              class:number={kind === 'number'}
              class:muted={missingWords.includes(cell.trim())}
              title={cell}
            >
              {cell}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</RowScroller>

<style>
  table {
    border-spacing: 0;
    font-size: 12px;
    outline: none;
    table-layout: fixed;
  }

  button {
    max-width: 100%;
    vertical-align: middle;
  }

  th,
  td {
    height: var(--row-height);
    padding: 0 8px;
    overflow: hidden;
    border-bottom: 1px solid var(--line);
    background: var(--background);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  th {
    color: var(--muted);
    font-weight: 500;
  }

  th:not(.number) {
    text-align: left;
  }

  th button:hover {
    color: var(--text);
  }

  .place {
    position: sticky;
    left: 0;
    border-right: 1px solid var(--line);
    font-weight: 400;
  }

  .marked > * {
    background: var(--accent-soft);
  }
</style>
