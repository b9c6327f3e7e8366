<!-- A sortable table that draws only the rows near the viewport. Rows are keyed by position, never by their text. -->
<script lang="ts" generics="Row">
  import { tick, untrack, type Snippet } from 'svelte';
  import Icon from './icon.svelte';
  import { nextOrder, sortRows, type SortOrder, type TableColumn, type TableRows } from './table-sort.ts';

  interface Props {
    label: string;
    columns: TableColumn<Row>[];
    rows: TableRows<Row>;
    cells: Snippet<[Row]>;
    selected?: Row | null;
    onselect?: (row: Row) => void;
    /** On a click, and on Enter. */
    onopen?: (row: Row) => void;
    onscroll?: (top: number) => void;
    /** Tells which rows are drawn, for a caller that loads them on demand. */
    ondraw?: (start: number, end: number) => void;
  }

  const ROW_HEIGHT = 30;
  const SPARE_ROWS = 30;
  const KEY_STEPS = new Map([
    ['ArrowDown', 1],
    ['ArrowUp', -1],
    ['PageDown', 10],
    ['PageUp', -10],
    ['End', Infinity],
    ['Home', -Infinity],
  ]);

  let { label, columns, rows, cells, selected, onselect, onopen, onscroll, ondraw }: Props = $props();

  let viewport: HTMLElement;
  let height = $state(0);
  let top = $state(0);
  let order = $state.raw<SortOrder | null>(null);

  const sorted = $derived(sortRows(rows, columns, order));
  const end = $derived(Math.min(sorted.length, Math.ceil((top + height) / ROW_HEIGHT) + SPARE_ROWS));
  const start = $derived(Math.max(0, Math.min(end, Math.floor(top / ROW_HEIGHT)) - SPARE_ROWS));

  $effect(() => {
    const drawn = [start, end] as const;
    untrack(() => ondraw?.(...drawn));
  });

  export function scrollToTop(): void {
    viewport.scrollTop = 0;
  }

  function noteScroll(): void {
    top = viewport.scrollTop;
    onscroll?.(top);
  }

  async function handleKey(event: KeyboardEvent): Promise<void> {
    if (event.key === 'Enter' && event.target === event.currentTarget && selected) onopen?.(selected);
    const step = KEY_STEPS.get(event.key);
    if (!onselect || step === undefined || sorted.length === 0) return;
    event.preventDefault();
    const index = Math.max(0, Math.min(sorted.length - 1, sorted.indexOf(selected as Row) + step));
    await select(index);
  }

  /** Keeps the row in view, even if selecting it opens something that takes room from the table. */
  async function select(index: number): Promise<void> {
    onselect?.(sorted.slice(index, index + 1)[0]);
    await tick();
    if (!onselect || !viewport) return;
    // The header takes the height of one row.
    const lowest = (index + 2) * ROW_HEIGHT - viewport.clientHeight;
    viewport.scrollTop = Math.max(Math.min(top, index * ROW_HEIGHT), lowest);
  }
</script>

<div class="viewport" bind:this={viewport} bind:clientHeight={height} onscroll={noteScroll}>
  <table
    role="grid"
    tabindex="0"
    aria-label={label}
    aria-rowcount={rows.length + 1}
    style:--row-height="{ROW_HEIGHT}px"
    onkeydown={handleKey}
  >
    <thead>
      <tr>
        {#each columns as { title, width, numeric, sortBy }, index (index)}
          {@const direction = order?.column === index ? order.direction : undefined}
          <th class:number={numeric} style:width={width && `${width}px`} aria-sort={direction} {title}>
            {#if sortBy}
              <button
                type="button"
                class="truncate"
                onclick={() => (order = nextOrder(order, index, numeric))}
              >
                {title}
                {#if direction}<Icon name={direction === 'ascending' ? 'up' : 'down'} size={12} />{/if}
              </button>
            {:else}
              {title}
            {/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody class:selectable={onselect}>
      <tr aria-hidden="true" style:height="{start * ROW_HEIGHT}px"></tr>
      {#each sorted.slice(start, end) as row, index (start + index)}
        <tr
          aria-rowindex={start + index + 2}
          aria-selected={onselect && row === selected}
          onclick={() => {
            void select(start + index);
            onopen?.(row);
          }}
        >
          {@render cells(row)}
        </tr>
      {/each}
      <tr aria-hidden="true" style:height="{(sorted.length - end) * ROW_HEIGHT}px"></tr>
    </tbody>
  </table>
</div>

<style>
  .viewport {
    flex: 1;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
  }

  .viewport:has(table:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }

  table {
    width: 100%;
    border-spacing: 0;
    outline: none;
    table-layout: fixed;
  }

  table :global(:is(th, td)) {
    height: var(--row-height);
    padding: 0 8px;
    overflow: hidden;
    border-bottom: 1px solid var(--line);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  table :global(:is(th, td):first-child) {
    padding-left: var(--gutter);
  }

  table :global(:is(th, td):last-child) {
    padding-right: var(--gutter);
  }

  th {
    position: sticky;
    z-index: 1;
    top: 0;
    background: var(--background);
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
  }

  th button {
    max-width: 100%;
    vertical-align: middle;
  }

  /* Figures end where the next column's text begins. */
  table :global(.number + :is(th, td):not(.number)) {
    padding-left: 16px;
  }

  th:not(.number) {
    text-align: left;
  }

  th[aria-sort],
  th button:hover {
    color: var(--text);
  }

  .selectable tr {
    cursor: default;
  }

  .selectable tr:hover {
    background: var(--hover);
  }

  .selectable tr[aria-selected='true'] {
    background: var(--accent-soft);
  }
</style>
