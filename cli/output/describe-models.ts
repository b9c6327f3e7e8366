import type { Results } from '../../app/api.ts';
import { counted, formatCount, formatShare } from '../../app/common/wording.ts';
import type { Metrics } from '../../app/evaluate/types.ts';
import type { ModelInfo } from '../../app/store/types.ts';
import { describeClusters } from './describe-clusters.ts';
import { describeSearch } from './describe-search.ts';
import { formatTable, left, right } from './table.ts';
import { formatBytes, formatDuration, formatScore, harmless, NO_VALUE, shorten } from './text.ts';

const CLASSES_SHOWN = 20;
const LONGEST_LABEL = 40;

type Figure = [name: string, format: (metrics: Metrics) => string];

const FIGURES: Figure[] = [
  ['Rows', ({ rows }) => formatCount(rows)],
  ['Accuracy', ({ accuracy }) => formatScore(accuracy)],
  ['Majority baseline', ({ baselineAccuracy }) => formatScore(baselineAccuracy)],
  ['Weighted F1', ({ weightedF1 }) => formatScore(weightedF1)],
  ['Macro F1', ({ macroF1 }) => formatScore(macroF1)],
  ['Log loss', ({ logLoss }) => formatScore(logLoss)],
  ['AUC', ({ auc }) => formatScore(auc)],
  ['Rows with unseen labels', ({ unseenLabelRows }) => formatCount(unseenLabelRows)],
];

/** A column for each set of metrics, without the figures that none of them has. */
function metricsTable(byTitle: Record<string, Metrics>): string {
  const sets = Object.entries(byTitle);
  return formatTable(
    FIGURES.filter(([, format]) => sets.some(([, metrics]) => format(metrics) !== NO_VALUE)),
    [
      left('Metric', ([name]) => name),
      ...sets.map(([title, metrics]) => right<Figure>(title, ([, format]) => format(metrics))),
    ],
  );
}

function classTable({ classes }: Metrics): string {
  const table = formatTable(classes.slice(0, CLASSES_SHOWN), [
    left('Class', ({ label }) => shorten(label, LONGEST_LABEL)),
    right('Rows', ({ support }) => formatCount(support)),
    right('Precision', ({ precision }) => formatScore(precision)),
    right('Recall', ({ recall }) => formatScore(recall)),
    right('F1', ({ f1 }) => formatScore(f1)),
  ]);
  const more = classes.length - CLASSES_SHOWN;
  return more > 0 ? `${table}\n… and ${formatCount(more)} more, which --json lists.` : table;
}

export function describeEvaluation(metrics: Metrics): string {
  return `${metricsTable({ Value: metrics })}\n\n${classTable(metrics)}`;
}

export function describeTraining(report: Results['train']): string {
  if (report.target === null) return describeClusters(report);
  const { model, train, test, validation, trials, best } = report;
  const learned = report.trees > 0 ? `${report.learner}, ${counted(report.trees, 'tree')}` : report.learner;
  const importance = formatTable(report.importance, [
    left('Feature', ({ column }) => column),
    right('Importance', ({ importance }) => formatShare(importance)),
  ]);
  const excluded = formatTable(report.excluded, [
    left('Left out', ({ column }) => column),
    left('Reason', ({ reason }) => reason),
  ]);
  return [
    ...(validation && trials && best ? [describeSearch({ validation, trials, best })] : []),
    `Trained "${harmless(model.name)}" to predict "${harmless(report.target)}": ${learned} ` +
      `on ${counted(report.trainRows, 'row')}, in ${formatDuration(model.trainingSeconds)}.`,
    importance,
    ...(report.excluded.length > 0 ? [excluded] : []),
    metricsTable(test ? { Train: train, Test: test } : { Train: train }),
  ].join('\n\n');
}

export function describePredictions({ rows, path }: Results['predict']): string {
  return `Wrote ${counted(rows, 'prediction')} to ${harmless(path)}.`;
}

export function describeModels(models: ModelInfo[]): string {
  if (models.length === 0) return 'No models yet. Make one with "riparian train".';
  return formatTable(models, [
    left('Name', ({ name }) => name),
    left('Learner', ({ learner }) => learner),
    left('Data set', ({ dataset }) => dataset),
    left('Target', ({ target }) => target),
    right('Test accuracy', ({ testAccuracy }) => formatScore(testAccuracy)),
    right('Size', ({ bytes }) => formatBytes(bytes)),
    left('Created', ({ createdAt }) => createdAt),
  ]);
}
