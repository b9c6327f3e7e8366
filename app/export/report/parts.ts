import { formatCount } from '../../common/wording.ts';
import { shareInterval } from '../../evaluate/intervals.ts';
import { type Content, type Html, html } from '../../report/html.ts';
import type { TableColumn } from '../../report/page.ts';

export const NO_VALUE = '–';

export const formatScore = (score?: number | null): string => score?.toFixed(3) ?? NO_VALUE;

/** Never rounds to none or all when that is not so. */
export function formatPercent(share: number): string {
  if (share > 0 && share < 0.0005) return '<0.1%';
  return share < 1 && share >= 0.9995 ? '>99.9%' : `${(100 * share).toFixed(1)}%`;
}

export function formatInterval(share: number, rows: number): string {
  if (rows === 0) return NO_VALUE;
  const { low, high } = shareInterval(share, rows);
  return `${(100 * low).toFixed(1)}–${(100 * high).toFixed(1)}%`;
}

export function figures<Row>(title: string, cell: (row: Row) => Content): TableColumn<Row> {
  return { title, cell, style: 'number' };
}

export function section(title: string, note: Content, body: Content): Html {
  return html`<div>
    <h2>${title}</h2>
    ${note !== null && html`<p class="muted">${note}</p>`} ${body}
  </div>`;
}

export function sideBySide(...sections: Content[]): Html {
  return html`<div class="halves">${sections}</div>`;
}

/** A bar in a cell. */
export function meter(share: number): Html {
  return html`<span class="meter"><span style="width: ${(100 * share).toFixed(1)}%"></span></span>`;
}

/** Shows the first rows, and folds the rest away. */
export function folded<Row>(rows: Row[], shown: number, render: (rows: Row[]) => Html): Html {
  if (rows.length <= shown) return render(rows);
  return html`${render(rows.slice(0, shown))}
    <details>
      <summary>${formatCount(rows.length - shown)} more</summary>
      ${render(rows.slice(shown))}
    </details>`;
}
