<script lang="ts">
  import type { Metrics } from '../../app/evaluate/types.ts';
  import type { TrainingReport } from '../../app/model/summary.ts';
  import { formatCount, formatPercent, formatScore } from '../format.ts';

  let { train, test }: Pick<TrainingReport, 'train' | 'test'> = $props();

  const lines = $derived.by(() => {
    const lines: [name: string, read: (metrics: Metrics) => string][] = [
      ['Accuracy', (metrics) => formatPercent(metrics.accuracy)],
      ['Baseline accuracy', (metrics) => formatPercent(metrics.baselineAccuracy)],
      ['Weighted F1', (metrics) => formatScore(metrics.weightedF1)],
      ['Macro F1', (metrics) => formatScore(metrics.macroF1)],
      ['Log loss', (metrics) => formatScore(metrics.logLoss)],
    ];
    if (train.auc !== undefined) lines.push(['AUC', (metrics) => formatScore(metrics.auc)]);
    lines.push([
      'Rows measured',
      (metrics) => formatCount(metrics === train ? train.measuredRows : metrics.rows),
    ]);
    if (test?.unseenLabelRows)
      lines.push(['Rows with an unseen label', (metrics) => formatCount(metrics.unseenLabelRows)]);
    return lines;
  });
</script>

<table aria-label="Metrics">
  <thead>
    <tr>
      <th><h2>Metrics</h2></th>
      <th class="number muted small">Train</th>
      <th class="number muted small">Test</th>
    </tr>
  </thead>
  <tbody>
    {#each lines as [name, read] (name)}
      <tr>
        <th scope="row">{name}</th>
        <td class="number muted">{read(train)}</td>
        <td class="number">{test ? read(test) : '–'}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    border-spacing: 0;
  }

  th,
  td {
    height: 28px;
    padding: 0;
    border-bottom: 1px solid var(--line);
    font-weight: 400;
  }

  th:first-child {
    text-align: left;
  }

  .number {
    width: 96px;
  }
</style>
