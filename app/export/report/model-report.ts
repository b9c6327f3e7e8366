/** A model as one HTML page: how well it does, and how it was made. */
import { counted, formatCount } from '../../common/wording.ts';
import type { ModelReport } from '../../model/summary.ts';
import { type Html, html } from '../../report/html.ts';
import { page } from '../../report/page.ts';
import { classifierSections } from './classifier-sections.ts';
import { clusterSections } from './cluster-sections.ts';
import { trainingSections } from './training-sections.ts';

export function modelReport(name: string, report: ModelReport): Html {
  const { learner, target, classes, trainRows, dataset, warnings } = report;
  const task =
    target === null
      ? `Finds ${counted(classes, 'cluster')}`
      : `Predicts "${target}", of ${formatCount(classes)} ${classes === 1 ? 'class' : 'classes'}`;
  return page(name, `${task}. Trained with ${learner} on ${counted(trainRows, 'row')} of ${dataset}.`, [
    warnings.map((warning) => html`<p class="warning">${warning}</p>`),
    report.target === null ? clusterSections(report) : classifierSections(report),
    trainingSections(report),
  ]);
}
