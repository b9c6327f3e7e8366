/** A column's card in the report. */
import { counted, formatCount, shorten } from '../common/wording.ts';
import { MINUTE_MS } from '../profile/dates.ts';
import type { ColumnKind, ColumnProfile, Histogram } from '../profile/types.ts';
import { barChart, histogramChart } from '../report/charts.ts';
import { type Content, type Html, html } from '../report/html.ts';
import { shareOf } from './finding.ts';

const BARS_SHOWN = 8;
const LONGEST_TOOLTIP = 200;

const decimals = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 6, useGrouping: false });

function formatMeasure(kind: ColumnKind, value: number): string {
  if (kind === 'date') return new Date(value).toISOString().split('T')[0];
  if (kind === 'time')
    return value >= 1440 ? '24:00' : new Date(value * MINUTE_MS).toISOString().slice(11, 16);
  if (Math.abs(value) >= 1e15 || (value !== 0 && Math.abs(value) < 1e-6)) return value.toExponential(2);
  return Math.abs(value) >= 10_000 ? formatCount(Math.round(value)) : decimals.format(value);
}

function histogramOf({ name, kind }: ColumnProfile, { bins, min, max, mean }: Histogram): Content {
  const measure = (value: number): string => formatMeasure(kind, value);
  const bars = bins.map(({ from, to, count }) => ({
    label: `${measure(from)} to ${measure(to)}`,
    value: count,
    figure: counted(count, 'row'),
  }));
  return [
    histogramChart(`Histogram of ${name}`, bars, measure(bins[0].from), measure(bins[bins.length - 1].to)),
    html`<p class="muted">${measure(min)} to ${measure(max)}, mean ${measure(mean)}</p>`,
  ];
}

function frequenciesOf({ name, top }: ColumnProfile): Content {
  const bars = top.slice(0, BARS_SHOWN).map(({ value, count }) => ({
    label: shorten(value, LONGEST_TOOLTIP),
    value: count,
    figure: formatCount(count),
  }));
  return bars.length > 0 && barChart(`Most frequent values of ${name}`, bars);
}

export function columnChart(column: ColumnProfile, rows: number): Html {
  const { name, kind, distinct, missing, histogram } = column;
  return html`<figcaption>
      <h3>${name}</h3>
      <span class="muted"
        >${kind} · ${formatCount(distinct)} distinct · ${shareOf(missing, rows)} missing</span
      >
    </figcaption>
    ${histogram && distinct > BARS_SHOWN ? histogramOf(column, histogram) : frequenciesOf(column)}`;
}
