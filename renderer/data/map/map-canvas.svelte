<script lang="ts">
  import { onMount } from 'svelte';
  import type { Bounds, PointMap } from '../../../app/explore/types.ts';
  import { readChartColours } from '../../charts/chart-style.ts';
  import { drawMap } from './draw-map.ts';
  import { type Coast, loadCoasts } from './land.ts';
  import { fitView, type MapView, pan, scaleBar, zoom } from './map-view.ts';

  const ZOOM_STEP = 1.6;
  const KEY_PIXELS = 80;
  const WHEEL_PIXELS_TO_DOUBLE = 300;
  const SCALE_BAR_ROOM = 100;

  let { map, bounds, colours }: { map: PointMap; bounds: Bounds; colours: (string | null)[] } = $props();

  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let height = $state(0);
  let coasts = $state.raw<Coast[]>([]);
  let credit = $state('');
  /** Null until the user moves the map. */
  let moved = $state.raw<MapView | null>(null);
  let grip: PointerEvent | null = null;

  const view = $derived(moved ?? fitView(bounds, { width, height }));
  const bar = $derived(scaleBar(view, SCALE_BAR_ROOM));

  const keys = new Map<string, () => MapView | null>([
    ['ArrowLeft', () => pan(view, -KEY_PIXELS, 0)],
    ['ArrowRight', () => pan(view, KEY_PIXELS, 0)],
    ['ArrowUp', () => pan(view, 0, -KEY_PIXELS)],
    ['ArrowDown', () => pan(view, 0, KEY_PIXELS)],
    ['+', () => zoom(view, ZOOM_STEP)],
    ['=', () => zoom(view, ZOOM_STEP)],
    ['-', () => zoom(view, 1 / ZOOM_STEP)],
    ['0', () => null],
  ]);

  onMount(async () => {
    coasts = await loadCoasts().catch(() => []);
    credit = coasts.length > 0 ? 'Coastlines: Natural Earth' : 'The coastlines could not be loaded';
  });

  $effect(() => {
    const drawing = [
      { width, height },
      view,
      { map, colours, coasts, coastColour: readChartColours().muted },
    ] as const;
    const frame = requestAnimationFrame(() => drawMap(canvas, ...drawing));
    return () => cancelAnimationFrame(frame);
  });

  function handleKey(event: KeyboardEvent): void {
    const move = keys.get(event.key);
    if (!move || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    moved = move();
  }

  function handleWheel(event: WheelEvent): void {
    event.preventDefault();
    const factor = 2 ** (-event.deltaY / WHEEL_PIXELS_TO_DOUBLE);
    moved = zoom(view, factor, event.offsetX - width / 2, event.offsetY - height / 2);
  }

  function grab(event: PointerEvent): void {
    canvas.setPointerCapture(event.pointerId);
    grip = event;
  }

  function drag(event: PointerEvent): void {
    if (!grip) return;
    moved = pan(view, grip.clientX - event.clientX, grip.clientY - event.clientY);
    grip = event;
  }
</script>

<div class="fill frame" bind:clientWidth={width} bind:clientHeight={height}>
  <canvas
    bind:this={canvas}
    tabindex="0"
    aria-label="Map. The arrow keys pan, plus and minus zoom, and 0 fits the points."
    onkeydown={handleKey}
    onwheel={handleWheel}
    onpointerdown={grab}
    onpointermove={drag}
    onlostpointercapture={() => (grip = null)}
  ></canvas>
  <div class="row buttons">
    <button class="button compact" aria-label="Zoom in" onclick={() => (moved = zoom(view, ZOOM_STEP))}>
      +
    </button>
    <button class="button compact" aria-label="Zoom out" onclick={() => (moved = zoom(view, 1 / ZOOM_STEP))}>
      −
    </button>
    <button class="button compact" onclick={() => (moved = null)}>Fit</button>
  </div>
  <p class="muted figures bar" data-scale style:width="{bar.pixels}px">{bar.label}</p>
  <p class="muted credit">{credit}</p>
</div>

<style>
  .frame {
    position: relative;
    overflow: hidden;
  }

  .frame > * {
    position: absolute;
  }

  canvas {
    width: 100%;
    height: 100%;
    outline-offset: -2px;
    cursor: grab;
    touch-action: none;
  }

  canvas:active {
    cursor: grabbing;
  }

  .buttons {
    top: 12px;
    left: var(--gutter);
    gap: 4px;
  }

  p {
    bottom: 10px;
    font-size: 11px;
    white-space: nowrap;
    pointer-events: none;
  }

  .bar {
    left: var(--gutter);
    border-bottom: 1px solid;
  }

  .credit {
    right: 12px;
    padding: 0 4px;
    background: color-mix(in srgb, var(--background) 80%, transparent);
  }
</style>
