<script lang="ts">
  import type { TrainingReport } from '../../app/model/summary.ts';
  import type { ModelInfo } from '../../app/store/types.ts';
  import EmptyState from '../components/empty-state.svelte';
  import Notice from '../components/notice.svelte';
  import Stats from '../components/stats.svelte';
  import Tabs from '../components/tabs.svelte';
  import FeatureChoice from '../features/feature-choice.svelte';
  import { countOf, formatCount, formatPercent, formatScore } from '../format.ts';
  import TrialsTable from '../train/trials-table.svelte';
  import CalibrationPlot from './calibration-plot.svelte';
  import ClassTable from './class-table.svelte';
  import ConfusionMatrix from './confusion/confusion-matrix.svelte';
  import type { CellLabels } from './confusion/confusion.ts';
  import HeldOutDialog from './held-out-dialog.svelte';
  import Leaderboard from './leaderboard.svelte';
  import ModelOverview from './model-overview.svelte';
  import { modelState, type ModelTab } from './model-state.svelte.ts';
  import PlaygroundTab from './playground/playground-tab.svelte';
  import TreeTab from './tree/tree-tab.svelte';

  let { report, path, info }: { report: TrainingReport; path: string; info?: ModelInfo } = $props();

  let openCell = $state.raw<CellLabels | null>(null);

  const inspection = $derived(modelState.inspecting.result);
  const tabs: ModelTab[] = $derived([
    'Overview',
    'Leaderboard',
    ...(report.trials ? (['Trials'] as const) : []),
    'Classes',
    'Confusion matrix',
    'Calibration',
    // Columns are ranked on the training rows, which a stream does not keep.
    ...(report.stream ? [] : (['Features'] as const)),
    'Playground',
    ...(inspection?.trees ? (['Tree'] as const) : []),
  ]);
  const tab = $derived(tabs.includes(modelState.tab) ? modelState.tab : 'Overview');
  const metrics = $derived(report.test ?? report.train);
  const split = $derived(report.test ? 'Test' : 'Training');
  const stats = $derived([
    { label: `${split} accuracy`, value: formatPercent(metrics.accuracy) },
    { label: 'Baseline', value: formatPercent(metrics.baselineAccuracy), note: 'majority guess' },
    { label: 'Weighted F1', value: formatScore(metrics.weightedF1) },
    { label: 'Classes', value: formatCount(report.classes) },
    { label: `${split} rows`, value: formatCount(metrics.rows), note: report.stream && 'from the stream' },
  ]);
</script>

<Stats {stats} />
{#if report.test === null}
  <Notice
    tone="warning"
    message="No rows were held out, so these figures come from the training rows and flatter the model."
  />
{/if}
{#if inspection?.oneAnswerWarning}<Notice tone="warning" message={inspection.oneAnswerWarning} />{/if}
<Tabs names={tabs} bind:selected={() => tab, (name) => (modelState.tab = name)} />
<div class="fill">
  {#if tab === 'Overview'}
    <ModelOverview {report} {path} {info} />
  {:else if tab === 'Leaderboard'}
    <Leaderboard dataset={report.dataset} target={report.target} />
  {:else if tab === 'Trials' && report.validation && report.trials && report.best}
    {@const { folds, rows, metric } = report.validation}
    <p class="toolbar muted small">
      Compared in {countOf(folds, 'fold')} of {countOf(rows, 'training row')}. The test rows took no part.
    </p>
    <TrialsTable trials={report.trials} {metric} best={report.best.number} />
  {:else if tab === 'Features'}
    <FeatureChoice model={path} {report} />
  {:else if tab === 'Classes'}
    <ClassTable classes={metrics.classes} />
  {:else if tab === 'Confusion matrix'}
    <ConfusionMatrix {metrics} onopen={(cell) => (openCell = cell)} />
  {:else if tab === 'Calibration' && metrics.calibration}
    <CalibrationPlot calibration={metrics.calibration} />
  {:else if tab === 'Calibration'}
    <EmptyState
      icon="models"
      title="No calibration was measured"
      text="This model is from an earlier Riparian. Train it again to see the plot."
    />
  {:else if tab === 'Tree' && inspection}
    <TreeTab model={path} trees={inspection.trees} />
  {:else if inspection}
    <PlaygroundTab inputs={inspection.inputs} />
  {/if}
</div>
{#if openCell}<HeldOutDialog cell={openCell} onclose={() => (openCell = null)} />{/if}

<style>
  div {
    position: relative;
  }
</style>
