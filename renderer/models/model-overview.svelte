<script lang="ts">
  import type { TrainingReport } from '../../app/model/summary.ts';
  import type { ModelInfo } from '../../app/store/types.ts';
  import RankingChart from '../charts/ranking-chart.svelte';
  import Facts from '../components/facts.svelte';
  import { keyboardScroll } from '../components/keyboard-scroll.ts';
  import Warnings from '../components/warnings.svelte';
  import {
    countOf,
    formatBytes,
    formatCount,
    formatDuration,
    formatMoment,
    formatNumber,
    formatPercent,
  } from '../format.ts';
  import RecipeOutline from '../recipe/recipe-outline.svelte';
  import { learnerTitle } from '../train/wording.ts';
  import MetricsTable from './metrics-table.svelte';
  import { modelState } from './model-state.svelte.ts';
  import { describeSettings } from './describe-settings.ts';

  const CHARTED_COLUMNS = 20;

  let { report, path, info }: { report: TrainingReport; path: string; info?: ModelInfo } = $props();

  const bars = $derived(
    report.importance
      .slice(0, CHARTED_COLUMNS)
      .map(({ column, importance }) => ({ name: column, value: importance })),
  );

  const facts = $derived.by(() => {
    const facts: [string, string][] = [
      [
        'Learner',
        [learnerTitle(report.learner), ...describeSettings(report), `seed ${report.seed}`].join(', '),
      ],
      [
        'Data',
        `${report.dataset}, ${countOf(report.trainRows, 'row')}, ${formatCount(report.features.length)} of its columns`,
      ],
    ];
    if (info?.trainingSeconds === 0) facts.push(['Imported', formatMoment(info.createdAt)]);
    else if (info)
      facts.push(['Trained', `${formatMoment(info.createdAt)}, in ${formatDuration(info.trainingSeconds)}`]);
    facts.push(['File', info ? `${path} (${formatBytes(info.bytes)})` : path]);
    return facts;
  });
</script>

<Warnings
  messages={report.warnings.filter((text) => text !== modelState.inspecting.result?.oneAnswerWarning)}
/>
<div class="split">
  <div class="pane" {@attach keyboardScroll}>
    <MetricsTable train={report.train} test={report.test} />
    <Facts {facts} />
    {#if report.recipe && report.recipe.steps.length > 0}
      <details open>
        <summary>Prepared in {countOf(report.recipe.steps.length, 'step')}</summary>
        <RecipeOutline steps={report.recipe.steps} />
      </details>
    {/if}
    {#if report.excluded.length > 0}
      <details>
        <summary>{countOf(report.excluded.length, 'column')} left out</summary>
        {#each report.excluded as { column, reason }, index (index)}
          <p>{column} <span class="muted">{reason}</span></p>
        {/each}
      </details>
    {/if}
  </div>
  <div class="pane" {@attach keyboardScroll}>
    <div class="row heading">
      <h2>Importance</h2>
      <p class="muted small truncate">
        Share of what the model learned{report.importance.length > bars.length
          ? `, top ${bars.length} of ${report.importance.length} columns`
          : ''}
      </p>
    </div>
    <RankingChart
      label="Importance of each column"
      {bars}
      nameLength={28}
      formatTick={(share) => `${formatNumber(share * 100)}%`}
      formatValue={formatPercent}
    />
  </div>
</div>

<style>
  .pane {
    flex: 1;
    padding-top: 10px;
  }

  .pane:first-child {
    max-width: 720px;
  }

  .heading {
    flex: none;
    height: 28px;
    margin-bottom: -8px;
  }

  summary {
    color: var(--muted);
    cursor: pointer;
  }

  details p {
    margin-top: 6px;
    overflow-wrap: anywhere;
  }
</style>
