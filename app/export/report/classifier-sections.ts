import { counted, formatCount } from '../../common/wording.ts';
import type { ClassReport, ConfusionCell, Metrics } from '../../evaluate/types.ts';
import type { TrainingReport } from '../../model/summary.ts';
import type { Content, Html } from '../../report/html.ts';
import { stats, table } from '../../report/page.ts';
import { calibrationSection } from './calibration-section.ts';
import {
  figures,
  folded,
  formatInterval,
  formatPercent,
  formatScore,
  NO_VALUE,
  section,
  sideBySide,
} from './parts.ts';

const CLASSES_SHOWN = 15;
const CONFUSIONS_SHOWN = 10;

const SHARES = { Accuracy: 'accuracy', 'Baseline accuracy': 'baselineAccuracy' } as const;
const SCORES = {
  'Weighted F1': 'weightedF1',
  'Macro F1': 'macroF1',
  'Log loss': 'logLoss',
  AUC: 'auc',
} as const;

export function classifierSections(report: TrainingReport): Content {
  const { test, train } = report;
  const metrics = test ?? train;
  const rows = `the ${test ? 'test' : 'training'} rows`;
  return [
    stats({
      [test ? 'Test accuracy' : 'Training accuracy']: formatPercent(metrics.accuracy),
      Baseline: formatPercent(metrics.baselineAccuracy),
      'Macro F1': formatScore(metrics.macroF1),
      'Log loss': formatScore(metrics.logLoss),
      ...(metrics.auc === undefined ? {} : { AUC: formatScore(metrics.auc) }),
      'Test rows': formatCount(test?.rows ?? 0),
    }),
    sideBySide(metricsSection(report), confusionSection(metrics, rows)),
    section('Classes', `On ${rows}, largest first.`, folded(metrics.classes, CLASSES_SHOWN, classTable)),
    test?.calibration ? calibrationSection(test.calibration) : null,
  ];
}

function caveats({ test, stream }: TrainingReport): Content {
  if (test === null) return ' No rows were held out, so these figures flatter the model.';
  return [
    stream !== undefined && ' These figures are of the latest rows of the stream.',
    test.unseenLabelRows > 0 &&
      ` Counted as wrong: ${counted(test.unseenLabelRows, 'row')} with a label that training never saw.`,
  ];
}

function metricsSection(report: TrainingReport): Html {
  const { train, test } = report;
  const shares = Object.entries(SHARES).map(([name, key]) => [
    name,
    formatPercent(train[key]),
    ...(test ? [formatPercent(test[key]), formatInterval(test[key], test.rows)] : []),
  ]);
  const scores = Object.entries(SCORES)
    .filter(([, key]) => (test ?? train)[key] !== undefined)
    .map(([name, key]) => [name, formatScore(train[key]), formatScore(test?.[key])]);
  const rows = ['Rows measured', formatCount(train.measuredRows), formatCount(test?.rows ?? 0)];
  const titles = test ? ['Train', 'Test', '95% interval'] : ['Train'];
  return section(
    'Metrics',
    ['The baseline always guesses the most frequent training label.', caveats(report)],
    table(
      [...shares, ...scores, rows],
      [
        { title: 'Metric', cell: ([name]) => name },
        ...titles.map((title, index) => figures<string[]>(title, (line) => line[1 + index] ?? '')),
      ],
    ),
  );
}

function confusionSection({ confusion, classes }: Metrics, rows: string): Html {
  const mistakes = confusion
    .filter(({ actual, predicted }) => actual !== predicted)
    .sort((left, right) => right.count - left.count);
  if (mistakes.length === 0) return section('Top confusions', `It makes no mistake on ${rows}.`, null);
  return section(
    'Top confusions',
    `The most frequent mistakes on ${rows}.`,
    table<ConfusionCell>(mistakes.slice(0, CONFUSIONS_SHOWN), [
      { title: 'Actual', cell: ({ actual }) => classes[actual].label },
      { title: 'Predicted', cell: ({ predicted }) => classes[predicted].label },
      figures('Rows', ({ count }) => formatCount(count)),
      figures('Of the actual class', ({ actual, count }) => formatPercent(count / classes[actual].support)),
    ]),
  );
}

function classTable(classes: ClassReport[]): Html {
  return table(classes, [
    { title: 'Class', cell: ({ label }) => label },
    figures('Rows', ({ support }) => formatCount(support)),
    figures('Precision', ({ precision }) => formatPercent(precision)),
    figures('Recall', ({ recall, support }) => (support > 0 ? formatPercent(recall) : NO_VALUE)),
    figures('Its 95% interval', ({ recall, support }) => formatInterval(recall, support)),
    figures('F1', ({ f1 }) => formatScore(f1)),
  ]);
}
