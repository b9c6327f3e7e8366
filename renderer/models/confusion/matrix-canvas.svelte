<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import type { Confusion, Margins, Normalisation } from './confusion.ts';
  import { clamp } from '../../clamp.ts';
  import { drawMatrix, layOut } from './draw-matrix.ts';
  import {
    centreOn,
    follow,
    keepWithin,
    type MatrixView,
    type Place,
    READABLE_SPAN,
    zoom,
  } from './matrix-view.ts';

  interface Props {
    metrics: Confusion;
    margins: Margins;
    by: Normalisation;
    marked: Place | null;
    onmark: (place: Place) => void;
    onhover: (place: Place | null) => void;
    onopen: (place: Place) => void;
  }

  const ZOOM_STEP = 1.6;
  const WHEEL_PIXELS_TO_DOUBLE = 300;
  /** A press that moves less than this is a click. */
  const CLICK_PIXELS = 4;
  const dark = new MediaQuery('prefers-color-scheme: dark');

  let { metrics, margins, by, marked, onmark, onhover, onopen }: Props = $props();

  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let height = $state(0);
  let wanted = $state.raw<MatrixView>({ left: 0, top: 0, span: READABLE_SPAN });
  let grip: { x: number; y: number; view: MatrixView; isDrag: boolean } | null = null;

  const classes = $derived(metrics.classes.length);
  const view = $derived(keepWithin(wanted, classes));
  const grid = $derived(layOut(metrics, view.span, width, height));

  export function reveal(place: Place): void {
    wanted = centreOn(view, place);
  }

  /** Keeps the marked cell where it is, if it is in view. */
  export function zoomBy(steps: number): void {
    const share = (position = 0, start: number): number => clamp((position - start) / view.span, 0, 1);
    const anchor = [share(marked?.predicted, view.left), share(marked?.actual, view.top)];
    wanted = zoom(view, classes, ZOOM_STEP ** steps, ...anchor);
  }

  function move(down: number, across: number): void {
    const place = marked
      ? { actual: marked.actual + down, predicted: marked.predicted + across }
      : { actual: Math.ceil(view.top), predicted: Math.ceil(view.left) };
    for (const side of ['actual', 'predicted'] as const) place[side] = clamp(place[side], 0, classes - 1);
    wanted = follow(view, place);
    onhover(null);
    onmark(place);
  }

  const keys = new Map<string, () => void>([
    ['ArrowLeft', () => move(0, -1)],
    ['ArrowRight', () => move(0, 1)],
    ['ArrowUp', () => move(-1, 0)],
    ['ArrowDown', () => move(1, 0)],
    ['PageUp', () => move(-Math.floor(view.span), -Math.floor(view.span))],
    ['PageDown', () => move(Math.floor(view.span), Math.floor(view.span))],
    ['Home', () => move(-classes, -classes)],
    ['End', () => move(classes, classes)],
    ['+', () => zoomBy(1)],
    ['=', () => zoomBy(1)],
    ['-', () => zoomBy(-1)],
    ['0', () => zoomBy(-Infinity)],
    ['Enter', () => marked && onopen(marked)],
  ]);

  $effect(() => {
    // Read so that a change of theme redraws it.
    void dark.current;
    drawMatrix(canvas, { metrics, margins, by, view, grid, marked });
  });

  /** In shares of the view. */
  function pointOf({ offsetX, offsetY }: MouseEvent): [across: number, down: number] {
    return [
      (offsetX - grid.x) / grid.cellWidth / view.span,
      (offsetY - grid.y) / grid.cellHeight / view.span,
    ];
  }

  function placeOf(event: MouseEvent): Place | null {
    const [across, down] = pointOf(event);
    if (Math.min(across, down) < 0 || Math.max(across, down) >= 1) return null;
    return {
      actual: Math.floor(view.top + down * view.span),
      predicted: Math.floor(view.left + across * view.span),
    };
  }

  function handleKey(event: KeyboardEvent): void {
    const act = keys.get(event.key);
    if (!act || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    act();
  }

  function handleWheel(event: WheelEvent): void {
    event.preventDefault();
    wanted = zoom(view, classes, 2 ** (-event.deltaY / WHEEL_PIXELS_TO_DOUBLE), ...pointOf(event));
  }

  function grab(event: PointerEvent): void {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    grip = { x: event.clientX, y: event.clientY, view, isDrag: false };
  }

  function drag(event: PointerEvent): void {
    onhover(placeOf(event));
    if (!grip) return;
    const [across, down] = [grip.x - event.clientX, grip.y - event.clientY];
    grip.isDrag ||= Math.hypot(across, down) > CLICK_PIXELS;
    const { left, top, span } = grip.view;
    if (grip.isDrag)
      wanted = { left: left + across / grid.cellWidth, top: top + down / grid.cellHeight, span };
  }

  function release(event: PointerEvent): void {
    const place = placeOf(event);
    if (!grip || grip.isDrag || !place) return;
    onmark(place);
    onopen(place);
  }
</script>

<div class="fill" bind:clientWidth={width} bind:clientHeight={height}>
  <canvas
    bind:this={canvas}
    tabindex="0"
    aria-label="Confusion matrix. The arrow keys move from cell to cell, plus and minus zoom, and 0 shows all."
    data-span={Math.round(view.span)}
    onkeydown={handleKey}
    onwheel={handleWheel}
    onpointerdown={grab}
    onpointermove={drag}
    onpointerup={release}
    onpointerleave={() => onhover(null)}
    onlostpointercapture={() => (grip = null)}
  ></canvas>
</div>

<style>
  div {
    position: relative;
    overflow: hidden;
  }

  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    outline-offset: -2px;
    cursor: cell;
    touch-action: none;
  }
</style>
