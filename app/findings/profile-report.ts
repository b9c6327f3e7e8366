/** A data set's profile and findings as one HTML page. */
import { sum } from '../common/arrays.ts';
import { counted, formatCount, shorten } from '../common/wording.ts';
import type { ColumnProfile, Profile, ValueCount } from '../profile/types.ts';
import { type Content, type Html, html } from '../report/html.ts';
import { page, stats, table } from '../report/page.ts';
import type { DatasetInfo } from '../store/types.ts';
import { columnChart } from './column-chart.ts';
import { shareOf } from './finding.ts';
import type { Finding, FindingGroup, Findings } from './types.ts';

const LONGEST_VALUE = 40;

export function profileReport(dataset: DatasetInfo, profile: Profile, { target, groups }: Findings): Html {
  const { rows, columns } = profile;
  // Anchors are numbered, so that no name becomes part of an address.
  const anchors = new Map(columns.map(({ name }, position) => [name, `column-${position + 1}`]));
  const link = (name: string): Html => html`<a href="#${anchors.get(name)!}">${name}</a>`;
  const card = (column: ColumnProfile): Html =>
    html`<figure id="${anchors.get(column.name)!}">${columnChart(column, rows)}</figure>`;
  const aim =
    target === null
      ? 'No target was chosen, so leaks and classes were not checked.'
      : `The target is "${target}".`;

  return page(dataset.name, `Profile of the data imported on ${dataset.importedAt.slice(0, 10)}. ${aim}`, [
    stats({
      Rows: formatCount(rows),
      Columns: formatCount(columns.length),
      'Missing cells': shareOf(sum(columns.map(({ missing }) => missing)), rows * columns.length),
      'Duplicate rows': formatCount(profile.duplicateRows),
      'Rejected rows': formatCount(dataset.rejectedRows),
      Findings: formatCount(sum(groups.map(({ findings }) => findings.length))),
    }),
    html`<h2>Findings</h2>`,
    groups.length === 0 && html`<p class="muted">None of the checks found a fault.</p>`,
    groups.map((group) => groupSection(group, link)),
    html`<h2>Columns</h2>`,
    table(columns, [
      { title: 'Column', cell: ({ name }) => link(name) },
      { title: 'Kind', cell: ({ kind }) => kind, style: 'whole' },
      { title: 'Missing', cell: ({ missing }) => formatCount(missing), style: 'number' },
      { title: 'Share missing', cell: ({ missing }) => shareOf(missing, rows), style: 'number' },
      { title: 'Malformed', cell: ({ malformed }) => formatCount(malformed), style: 'number' },
      { title: 'Distinct', cell: ({ distinct }) => formatCount(distinct), style: 'number' },
      { title: 'Most frequent', cell: ({ top }) => examples(top.slice(0, 1)) },
    ]),
    html`<h2>Distributions</h2>
      <div class="cards">${columns.map(card)}</div>`,
  ]);
}

function examples(values: ValueCount[]): Content {
  return values.map(
    ({ value, count }) =>
      html`<code>${shorten(value, LONGEST_VALUE)}</code>&nbsp;<span class="muted whole"
          >×${formatCount(count)}</span
        >&ensp; `,
  );
}

function groupSection(
  { title, severity, explanation, findings }: FindingGroup,
  link: (name: string) => Html,
): Html {
  const row = ({ columns, rows, evidence, sampled, remedies, examples: values }: Finding): Html =>
    html`<tr>
      <td>
        ${columns.length > 0 ? columns.map((name, index) => [index > 0 && ', ', link(name)]) : counted(rows, 'row')}
      </td>
      <td>
        ${evidence} ${sampled && html`<span class="muted">From a sample.</span>`}
        <div>${examples(values)}</div>
      </td>
      <td class="muted">
        ${remedies.map(({ label }, index) => (index > 0 ? `, or ${label.toLowerCase()}` : label))}
      </td>
    </tr>`;
  return html`<section>
    <h3>${title} <span class="tag ${severity}">${severity}</span></h3>
    <p class="muted">${explanation}</p>
    <table class="fixed">
      ${findings.map(row)}
    </table>
  </section>`;
}
