import { formatCompact, formatCount, shorten } from '../../format.ts';
import { type Confusion, type Margins, type Normalisation, shareOf } from './confusion.ts';
import type { MatrixView, Place } from './matrix-view.ts';

/** Where the cells are on the canvas, in pixels. The labels are above and to the left. */
export interface Grid {
  x: number;
  y: number;
  cellWidth: number;
  cellHeight: number;
  slantsLabels: boolean;
}

export interface MatrixScene {
  metrics: Confusion;
  margins: Margins;
  by: Normalisation;
  view: MatrixView;
  grid: Grid;
  marked: Place | null;
}

const FONT = '11px Inter, system-ui, sans-serif';
const LETTER_WIDTH = 6.5;
const LINE_HEIGHT = 14;
const TITLE_ROOM = 30;
const LABEL_GAP = 6;
const EDGE = 16;
const LONGEST_LABEL = 120;
const LARGEST_CELL = { width: 132, height: 84 };
const CELL_WITH_FIGURE = { width: 30, height: 13 };
/** A cell never shrinks below this, so that a lone mistake still shows among hundreds of classes. */
const SMALLEST_MARK = 2;

export function layOut({ classes }: Confusion, span: number, width: number, height: number): Grid {
  const letters = classes.reduce((most, { label }) => Math.max(most, label.length), 0);
  const labelWidth = Math.min(LONGEST_LABEL, letters * LETTER_WIDTH + 4);
  const x = TITLE_ROOM + labelWidth + LABEL_GAP;
  const fit = (room: number): number => Math.min(LARGEST_CELL.width, (width - x - room) / span);
  const slantsLabels = labelWidth > Math.max(CELL_WITH_FIGURE.width, fit(EDGE));
  const slant = labelWidth * Math.SQRT1_2;
  const y = TITLE_ROOM + LABEL_GAP + (slantsLabels ? slant : LINE_HEIGHT);
  const cellHeight = Math.min(LARGEST_CELL.height, (height - y - EDGE) / span);
  return { x, y, cellWidth: fit(slantsLabels ? slant : EDGE), cellHeight, slantsLabels };
}

type Pen = CanvasRenderingContext2D;
type Colour = (name: string) => string;

function fitText(pen: Pen, text: string, room: number): string {
  let length = Math.min(text.length, Math.ceil(room));
  while (length > 2 && pen.measureText(shorten(text, length)).width > room) length--;
  return shorten(text, Math.max(2, length));
}

function write(pen: Pen, text: string, x: number, y: number, align: CanvasTextAlign, turn = 0): void {
  pen.save();
  pen.translate(x, y);
  pen.rotate(turn);
  pen.textAlign = align;
  pen.fillText(text, 0, 0);
  pen.restore();
}

function drawLabels(pen: Pen, { metrics, view, grid, marked }: MatrixScene, colour: Colour): void {
  const { x, y, cellWidth, cellHeight, slantsLabels } = grid;
  const room = x - TITLE_ROOM - LABEL_GAP;
  pen.fillStyle = colour('--muted');
  write(pen, 'Predicted', x + (view.span * cellWidth) / 2, TITLE_ROOM / 2, 'center');
  write(pen, 'Actual', TITLE_ROOM / 2, y + (view.span * cellHeight) / 2, 'center', -Math.PI / 2);
  const rowStep = Math.ceil(LINE_HEIGHT / cellHeight);
  const columnStep = Math.ceil((slantsLabels ? 1.5 * LINE_HEIGHT : room) / cellWidth);
  metrics.classes.forEach(({ label }, position) => {
    const [down, across] = [position + 0.5 - view.top, position + 0.5 - view.left];
    if (position % rowStep === 0 && down > 0 && down < view.span) {
      pen.fillStyle = colour(position === marked?.actual ? '--accent' : '--text');
      write(pen, fitText(pen, label, room), x - LABEL_GAP, y + down * cellHeight, 'right');
    }
    if (position % columnStep === 0 && across > 0 && across < view.span) {
      pen.fillStyle = colour(position === marked?.predicted ? '--accent' : '--text');
      const [align, turn] = slantsLabels ? (['left', -Math.PI / 4] as const) : (['center', 0] as const);
      write(pen, fitText(pen, label, room), x + across * cellWidth, y - LABEL_GAP - 3, align, turn);
    }
  });
}

function figureOf(count: number, share: number, { by, grid }: MatrixScene): string {
  if (by === 'none')
    return grid.cellWidth > 2 * CELL_WITH_FIGURE.width ? formatCount(count) : formatCompact(count);
  return share < 0.01 ? '<1%' : `${Math.min(Math.round(100 * share), share < 1 ? 99 : 100)}%`;
}

function drawCells(pen: Pen, scene: MatrixScene, colour: Colour): void {
  const { metrics, margins, by, view, grid, marked } = scene;
  const { x, y, cellWidth, cellHeight } = grid;
  const hasFigures = cellWidth >= CELL_WITH_FIGURE.width && cellHeight >= CELL_WITH_FIGURE.height;
  const gap = hasFigures ? 1 : 0;
  const [width, height] = [cellWidth, cellHeight].map((side) => Math.max(SMALLEST_MARK, side - 2 * gap));
  const corner = ({ actual, predicted }: Place): [number, number] => [
    x + (predicted - view.left) * cellWidth + gap,
    y + (actual - view.top) * cellHeight + gap,
  ];
  const isInView = (position: number, start: number): boolean =>
    position > start - 1 && position < start + view.span;

  pen.beginPath();
  pen.rect(x, y, view.span * cellWidth, view.span * cellHeight);
  pen.clip();
  pen.fillStyle = colour('--muted');
  pen.globalAlpha = 0.06;
  if (!hasFigures) pen.fill();
  for (let down = 0; hasFigures && down <= Math.ceil(view.span); down++) {
    for (let across = 0; across <= Math.ceil(view.span); across++) {
      const place = { actual: Math.floor(view.top) + down, predicted: Math.floor(view.left) + across };
      pen.fillRect(...corner(place), width, height);
    }
  }

  const [right, wrong, ink] = ['--chart', '--danger', '--text'].map(colour);
  pen.textAlign = 'center';
  for (const cell of metrics.confusion) {
    if (!isInView(cell.actual, view.top) || !isInView(cell.predicted, view.left)) continue;
    const share = shareOf(cell, margins, by);
    const [left, top] = corner(cell);
    // The root keeps a rare mistake visible beside a full diagonal.
    pen.globalAlpha = hasFigures ? 0.1 + 0.5 * Math.sqrt(share) : 0.25 + 0.75 * Math.sqrt(share);
    pen.fillStyle = cell.actual === cell.predicted ? right : wrong;
    pen.fillRect(left, top, width, height);
    if (!hasFigures) continue;
    pen.globalAlpha = 1;
    pen.fillStyle = ink;
    pen.fillText(figureOf(cell.count, share, scene), left + width / 2, top + height / 2 + 0.5);
  }

  pen.globalAlpha = 1;
  pen.strokeStyle = ink;
  pen.lineWidth = 1.5;
  if (marked) pen.strokeRect(...corner(marked), width, height);
}

export function drawMatrix(canvas: HTMLCanvasElement, scene: MatrixScene): void {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = canvas.getContext('2d');
  if (!pen || Math.min(scene.grid.cellWidth, scene.grid.cellHeight) <= 0) return;
  const style = getComputedStyle(canvas);
  const colour: Colour = (name) => style.getPropertyValue(name).trim();
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = FONT;
  pen.textBaseline = 'middle';
  drawLabels(pen, scene, colour);
  drawCells(pen, scene, colour);
}
