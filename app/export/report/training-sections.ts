/** What every model's report ends with: its columns, its recipe and its settings. */
import { counted, formatCount } from '../../common/wording.ts';
import type { FeatureImportance, ModelReport } from '../../model/summary.ts';
import type { Step } from '../../recipe/definition.ts';
import { type Content, type Html, html } from '../../report/html.ts';
import { table } from '../../report/page.ts';
import { figures, folded, formatPercent, meter, section, sideBySide } from './parts.ts';

const IMPORTANCES_SHOWN = 15;
const COLUMNS_SHOWN = 50;

export function trainingSections(report: ModelReport): Content {
  const steps = report.recipe?.steps ?? [];
  const used = report.columns.filter((column) => column.used);
  return [
    sideBySide(importanceSection(report.importance), settingsSection(report)),
    steps.length > 0
      ? section('Recipe', 'These steps prepare the data, in order.', stepTable(steps))
      : section('Recipe', 'It has no steps: the columns are used as they are.', null),
    section(
      'Columns',
      `It uses ${formatCount(used.length)} of ${counted(report.columns.length, 'column')}.`,
      folded([...used, ...report.columns.filter((column) => !column.used)], COLUMNS_SHOWN, (columns) =>
        table(columns, [
          { title: 'Column', cell: ({ column }) => column },
          { title: 'Kind', cell: ({ kind }) => kind, style: 'whole' },
          { title: 'Use', cell: (column) => (column.used ? 'Used' : 'Left out'), style: 'whole' },
          { title: 'Reason', cell: ({ reason }) => html`<span class="muted">${reason}</span>` },
        ]),
      ),
    ),
  ];
}

function importanceSection(ranking: FeatureImportance[]): Html {
  const most = ranking[0]?.importance || 1;
  return section(
    'Importance',
    "Each column's share of what the model learned.",
    folded(ranking, IMPORTANCES_SHOWN, (rows) =>
      table(rows, [
        { title: 'Column', cell: ({ column }) => column },
        figures('', ({ importance }) => meter(importance / most)),
        figures('Share', ({ importance }) => formatPercent(importance)),
      ]),
    ),
  );
}

/** `maxDepth` is "Max depth". */
function inWords(name: string): string {
  return name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

function settingsSection(report: ModelReport): Html {
  const { learner, settings, classWeights, seed, split, validation, trials, unlabelledRows } = report;
  const facts = {
    learner,
    ...settings,
    classWeights: report.target === null ? undefined : classWeights,
    seed,
    split: split && `by ${split.by}${'column' in split ? `, in "${split.column}"` : ''}`,
    search:
      validation &&
      `best ${inWords(validation.metric).toLowerCase()} of ${counted(trials?.length ?? 0, 'trial')}, ` +
        `in ${counted(validation.folds, 'fold')}`,
    shardsOnSpark: report.shards,
    trainingRows: formatCount(report.trainRows),
    rowsWithoutALabel: unlabelledRows > 0 ? `${formatCount(unlabelledRows)}, left out` : undefined,
  };
  return section(
    'Settings',
    'As they were used, defaults included.',
    table(
      Object.entries(facts).filter(([, value]) => value !== undefined),
      [
        { title: 'Setting', cell: ([name]) => inWords(name) },
        { title: 'Value', cell: ([, value]) => String(value) },
      ],
    ),
  );
}

function stepTable(steps: Step[]): Html {
  const options = (step: Step): Html[] =>
    Object.entries(step)
      .filter(([name]) => name !== 'step')
      .map(
        ([name, value]) =>
          html`<span class="muted">${name}</span> <code>${JSON.stringify(value)}</code>&ensp; `,
      );
  return table(
    [...steps.entries()],
    [
      { title: 'Step', cell: ([index, { step }]) => `${index + 1}. ${step}`, style: 'whole' },
      { title: 'With', cell: ([, step]) => options(step) },
    ],
  );
}
