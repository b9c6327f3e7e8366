<!--
  Scrolls any number of rows. Browsers cap an element's height, so the rows stay in place and change, and
  the scroll bar only stands for the position. The wheel and the keys move by exact rows however long it is.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    rows: number;
    /** The row at the top. */
    first: number;
    /** How many whole rows fit under a header of one row's height. */
    visible: number;
    /** A table that takes the focus. */
    children: Snippet;
  }

  const ROW_HEIGHT = 26;
  /** Well below every browser's cap, on any screen. */
  const MOST_PIXELS = 2_000_000;

  let { rows, first = $bindable(), visible = $bindable(), children }: Props = $props();

  let viewport: HTMLElement;
  let height = $state(0);
  /** Where the bar was last put or seen, to tell the user's scrolling from ours. */
  let knownTop = 0;
  let wheelPixels = 0;

  const last = $derived(Math.max(0, rows - visible));
  const travel = $derived(Math.min(MOST_PIXELS, last * ROW_HEIGHT));
  const rowAt = (top: number): number => Math.min(last, Math.round((top / Math.max(1, travel)) * last));

  $effect(() => {
    visible = Math.max(1, Math.floor(height / ROW_HEIGHT) - 1);
  });

  $effect(() => {
    if (first > last) first = last;
    if (rowAt(viewport.scrollTop) !== first) viewport.scrollTop = (first / Math.max(1, last)) * travel;
    knownTop = viewport.scrollTop;
  });

  function moveBy(step: number): void {
    first = Math.max(0, Math.min(last, first + step));
  }

  function handleScroll(): void {
    if (viewport.scrollTop === knownTop) return;
    knownTop = viewport.scrollTop;
    // On a scaled screen the bar may stop a fraction short of its end.
    first = knownTop > travel - 1 ? last : rowAt(knownTop);
  }

  function handleWheel(event: WheelEvent): void {
    if (event.shiftKey || event.ctrlKey) return;
    event.preventDefault();
    viewport.scrollLeft += event.deltaX;
    wheelPixels += event.deltaY;
    moveBy(Math.trunc(wheelPixels / ROW_HEIGHT));
    wheelPixels %= ROW_HEIGHT;
  }

  function handleKey(event: KeyboardEvent): void {
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: visible, PageUp: -visible, End: rows, Home: -rows };
    if (!Object.hasOwn(steps, event.key)) return;
    event.preventDefault();
    moveBy(steps[event.key as keyof typeof steps]);
  }
</script>

<div
  class="viewport"
  role="presentation"
  style:--row-height="{ROW_HEIGHT}px"
  bind:this={viewport}
  bind:clientHeight={height}
  onscroll={handleScroll}
  onwheel={handleWheel}
  onkeydown={handleKey}
>
  <div class="window" style:height="{height}px">{@render children()}</div>
  <div class="travel" style:height="{travel}px"></div>
</div>

<style>
  .viewport {
    flex: 1 1 0;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    isolation: isolate;
  }

  .viewport:has(:global(table:focus-visible)) {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }

  .viewport::-webkit-scrollbar-thumb {
    min-height: 32px;
  }

  .window {
    position: sticky;
    /* Under the focus ring. */
    z-index: -1;
    top: 0;
    width: max-content;
    min-width: 100%;
    overflow-y: clip;
  }

  .travel {
    pointer-events: none;
  }
</style>
