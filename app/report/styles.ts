import { html } from './html.ts';

/** The colours are the app's. On paper they are always the light ones. */
export const STYLES = html`<style>
  :root {
    --background: #ffffff;
    --panel: #f1f3f3;
    --line: #e6e8ea;
    --text: #1a1f23;
    --muted: #616b73;
    --accent: #0b7a75;
    --chart: #2a9d95;
    --warning: #8a5a00;
    --danger: #b8401a;
  }
  @media screen and (prefers-color-scheme: dark) {
    :root {
      color-scheme: dark;
      --background: #141719;
      --panel: #22272a;
      --line: #2c3236;
      --text: #e6e9eb;
      --muted: #949ea6;
      --accent: #4cc2b8;
      --chart: #38a69d;
      --warning: #e5b95c;
      --danger: #f5936f;
    }
  }
  * {
    box-sizing: border-box;
    margin: 0;
  }
  body {
    max-width: 1120px;
    margin: auto;
    padding: 40px 24px;
    background: var(--background);
    color: var(--text);
    font:
      13px/1.5 Inter,
      system-ui,
      sans-serif;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }
  h1 {
    font-size: 24px;
    font-weight: 600;
  }
  h2 {
    margin: 40px 0 12px;
    font-size: 17px;
    font-weight: 600;
  }
  h3 {
    font-size: 13px;
    font-weight: 600;
  }
  h2,
  h3 {
    break-after: avoid;
  }
  a {
    color: var(--accent);
    text-decoration: none;
  }
  a:hover {
    text-decoration: underline;
  }
  code {
    padding: 1px 5px;
    border-radius: 4px;
    background: var(--panel);
    font:
      12px ui-monospace,
      Menlo,
      Consolas,
      monospace;
  }
  section + section {
    margin-top: 24px;
  }
  footer {
    margin-top: 40px;
  }
  table {
    width: 100%;
    margin-top: 6px;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 5px 16px 5px 0;
    border-bottom: 1px solid var(--line);
    text-align: left;
    vertical-align: baseline;
  }
  th {
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
  }
  tr,
  figure {
    break-inside: avoid;
  }
  .fixed {
    table-layout: fixed;
  }
  .fixed td:first-child {
    width: 22%;
  }
  .fixed td:last-child {
    width: 17%;
    padding-right: 0;
    text-align: right;
  }
  .number {
    text-align: right;
  }
  .number,
  .whole {
    white-space: nowrap;
  }
  .muted,
  .minor {
    color: var(--muted);
  }
  .moderate {
    color: var(--warning);
  }
  .warning {
    margin-top: 10px;
    padding-left: 10px;
    border-left: 2px solid var(--warning);
  }
  .serious {
    color: var(--danger);
  }
  .tag {
    text-transform: capitalize;
    margin-left: 6px;
    font-size: 11px;
    font-weight: 500;
  }
  .stats {
    display: flex;
    flex-wrap: wrap;
    gap: 12px 48px;
    margin-top: 20px;
    padding: 14px 0;
    border-block: 1px solid var(--line);
  }
  .stats dt {
    color: var(--muted);
    font-size: 12px;
  }
  .stats dd {
    font-size: 20px;
    font-weight: 600;
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(300px, 1fr));
    gap: 16px;
  }
  .halves {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr));
    align-items: start;
    gap: 0 48px;
  }
  .meter {
    display: inline-block;
    width: 160px;
  }
  .meter span {
    display: block;
    height: 8px;
    border-radius: 1px;
    background: var(--chart);
    print-color-adjust: exact;
  }
  summary {
    margin-top: 6px;
    color: var(--muted);
    cursor: pointer;
  }
  figure {
    padding: 12px 14px;
    border: 1px solid var(--line);
    border-radius: 8px;
  }
  figure:target {
    border-color: var(--accent);
  }
  figcaption {
    margin-bottom: 10px;
  }
  svg {
    display: block;
    width: 100%;
  }
  svg + p {
    margin-top: 6px;
  }
  svg text {
    fill: var(--text);
    font-size: 11px;
  }
  svg text.muted {
    fill: var(--muted);
  }
  svg rect,
  svg circle {
    fill: var(--chart);
  }
  svg line {
    stroke: var(--line);
  }
  svg line.ideal {
    stroke: var(--muted);
    stroke-dasharray: 4;
  }
  @media print {
    body {
      max-width: none;
      padding: 0;
      font-size: 11px;
    }
  }
</style>`;
