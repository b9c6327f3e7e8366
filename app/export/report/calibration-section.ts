import { sum } from '../../common/arrays.ts';
import { formatCount } from '../../common/wording.ts';
import type { Calibration, CalibrationBin } from '../../evaluate/types.ts';
import { type Html, html } from '../../report/html.ts';
import { table } from '../../report/page.ts';
import { figures, formatPercent, section, sideBySide } from './parts.ts';

const WIDTH = 460;
const HEIGHT = 260;
const TICKS = [0, 0.2, 0.4, 0.6, 0.8, 1];

const x = (share: number): number => Math.round(share * WIDTH);
const y = (share: number): number => Math.round((1 - share) * HEIGHT);
const whole = (share: number): number => Math.round(share * 100);

export function calibrationSection({ label, bins }: Calibration): Html | null {
  if (bins.length === 0) return null;
  const rows = sum(bins.map((bin) => bin.rows));
  const error = sum(bins.map((bin) => bin.rows * Math.abs(bin.observed - bin.probability))) / rows;
  return section(
    'Calibration',
    `On the test rows, the probability of ${label === null ? 'the predicted class' : `"${label}"`} is on average ` +
      `${(100 * error).toFixed(1)} points from what came true. Points below the dashed line were given too much. ` +
      'Larger points hold more rows.',
    sideBySide(
      plot(bins, rows),
      table<CalibrationBin>(bins, [
        { title: 'Probability', cell: ({ from, to }) => `${whole(from)}–${whole(to)}%` },
        figures('Rows', (bin) => formatCount(bin.rows)),
        figures('Mean given', ({ probability }) => formatPercent(probability)),
        figures('Came true', ({ observed }) => formatPercent(observed)),
      ]),
    ),
  );
}

function plot(bins: CalibrationBin[], allRows: number): Html {
  const grid = TICKS.map(
    (tick) =>
      html`<line x2="${WIDTH}" y1="${y(tick)}" y2="${y(tick)}" />
        <text class="muted" x="-8" y="${y(tick) + 4}" text-anchor="end">${whole(tick)}%</text>
        <text class="muted" x="${x(tick)}" y="${HEIGHT + 18}" text-anchor="middle">${whole(tick)}%</text>`,
  );
  const points = bins.map(({ probability, observed, rows }) => {
    const radius = (2.5 + 7 * Math.sqrt(rows / allRows)).toFixed(1);
    return html`<circle cx="${x(probability)}" cy="${y(observed)}" r="${radius}" />`;
  });
  return html`<svg viewBox="-56 -24 ${WIDTH + 76} ${HEIGHT + 66}" role="img" aria-label="Calibration plot">
    ${grid}
    <line class="ideal" x2="${WIDTH}" y1="${HEIGHT}" />
    ${points}
    <text x="${WIDTH / 2}" y="${HEIGHT + 38}" text-anchor="middle">Probability given</text>
    <text transform="translate(-46 ${HEIGHT / 2}) rotate(-90)" text-anchor="middle">
      Share that came true
    </text>
  </svg>`;
}
