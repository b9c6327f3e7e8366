import { writeAtomically } from '../common/atomic-file.ts';
import { type Content, type Html, html } from './html.ts';
import { STYLES } from './styles.ts';

/** A whole document. Its policy forbids scripts and every request, whatever its contents. */
export function page(title: string, subtitle: string, body: Content): Html {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        ${STYLES}
      </head>
      <body>
        <header>
          <h1>${title}</h1>
          <p class="muted">${subtitle}</p>
        </header>
        <main>${body}</main>
        <footer class="muted">Made with Riparian.</footer>
      </body>
    </html>`;
}

export function writePage(path: string, document: Html): Promise<void> {
  return writeAtomically(path, (file) => file.writeFile(`${document}\n`));
}

/** Headline figures, by their labels. */
export function stats(figures: Record<string, string>): Html {
  const items = Object.entries(figures).map(
    ([label, value]) =>
      html`<div>
        <dt>${label}</dt>
        <dd>${value}</dd>
      </div>`,
  );
  return html`<dl class="stats">${items}</dl>`;
}

export interface TableColumn<Row> {
  title: string;
  cell: (row: Row) => Content;
  /** A `number` is aligned right. Neither it nor a `whole` is broken across lines. */
  style?: 'number' | 'whole';
}

export function table<Row>(rows: Row[], columns: TableColumn<Row>[]): Html {
  const titles = columns.map(({ title, style = '' }) => html`<th scope="col" class="${style}">${title}</th>`);
  const cells = (row: Row): Html[] =>
    columns.map(({ cell, style = '' }) => html`<td class="${style}">${cell(row)}</td>`);
  return html`<table>
    <thead>
      <tr>
        ${titles}
      </tr>
    </thead>
    <tbody>
      ${rows.map(
        (row) =>
          html`<tr>
            ${cells(row)}
          </tr>`,
      )}
    </tbody>
  </table>`;
}
