/** Charts as inline SVG. */
import { shorten } from '../common/wording.ts';
import { type Html, html } from './html.ts';

export interface Bar {
  label: string;
  value: number;
  /** The value in words. */
  figure: string;
}

const WIDTH = 320;
const ROW_HEIGHT = 18;
const LABEL_WIDTH = 124;
const LONGEST_LABEL = 16;
const LONGEST_BAR = 132;
const PLOT = { top: 16, bottom: 124, height: 140 };

/** Gives the length of each bar. A few rows must not vanish beside many. */
function scaleTo(longest: number, bars: Bar[]): (value: number) => number {
  const most = Math.max(...bars.map(({ value }) => value));
  return (value) => (value > 0 ? Math.max(1.5, Math.round((value / most) * longest)) : 0);
}

/** A labelled bar in each row. */
export function barChart(title: string, bars: Bar[]): Html {
  const lengthOf = scaleTo(LONGEST_BAR, bars);
  const rows = bars.map(
    ({ label, value, figure }, row) =>
      html`<g transform="translate(0 ${row * ROW_HEIGHT})">
        <title>${label}: ${figure}</title>
        <text y="12">${shorten(label, LONGEST_LABEL)}</text>
        <rect x="${LABEL_WIDTH}" y="2" width="${lengthOf(value)}" height="12" rx="1" />
        <text class="muted" x="${WIDTH}" y="12" text-anchor="end">${figure}</text>
      </g>`,
  );
  return svg(title, bars.length * ROW_HEIGHT, html`${rows}`);
}

/** Upright bars side by side, on a scale from `start` to `end`. */
export function histogramChart(title: string, bars: Bar[], start: string, end: string): Html {
  const lengthOf = scaleTo(PLOT.bottom - PLOT.top, bars);
  const step = WIDTH / bars.length;
  const tallest = bars.reduce((most, bar) => (bar.value > most.value ? bar : most));
  const columns = bars.map(({ label, value, figure }, index) => {
    const [x, width, height] = [(index * step).toFixed(1), (step - 1).toFixed(1), lengthOf(value)];
    return (
      value > 0 &&
      html`<rect x="${x}" y="${PLOT.bottom - height}" width="${width}" height="${height}"
        ><title>${label}: ${figure}</title></rect
      >`
    );
  });
  return svg(
    title,
    PLOT.height,
    html`<line x2="${WIDTH}" y1="${PLOT.top}" y2="${PLOT.top}" />
      <line x2="${WIDTH}" y1="${PLOT.bottom}" y2="${PLOT.bottom}" />
      ${columns}
      <text class="muted" y="${PLOT.top - 5}">${tallest.figure}</text>
      <text class="muted" y="${PLOT.height - 2}">${start}</text>
      <text class="muted" x="${WIDTH}" y="${PLOT.height - 2}" text-anchor="end">${end}</text>`,
  );
}

function svg(title: string, height: number, shapes: Html): Html {
  return html`<svg viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${title}">${shapes}</svg>`;
}
