<script lang="ts">
  import type { TrainingReport } from '../../app/model/summary.ts';
  import type { ModelInfo } from '../../app/store/types.ts';
  import Notice from '../components/notice.svelte';
  import Stats from '../components/stats.svelte';
  import Tabs from '../components/tabs.svelte';
  import { formatCount, formatPercent, formatScore } from '../format.ts';
  import ClassTable from './class-table.svelte';
  import CommonMistakes from './common-mistakes.svelte';
  import ConfusionMatrix from './confusion-matrix.svelte';
  import ModelOverview from './model-overview.svelte';

  const TABS = ['Overview', 'Classes', 'Confusion matrix'] as const;

  let { report, path, info }: { report: TrainingReport; path: string; info?: ModelInfo } = $props();

  let tab = $state<(typeof TABS)[number]>('Overview');

  const metrics = $derived(report.test ?? report.train);
  const split = $derived(report.test ? 'Test' : 'Training');
  const stats = $derived([
    { label: `${split} accuracy`, value: formatPercent(metrics.accuracy) },
    { label: 'Baseline', value: formatPercent(metrics.baselineAccuracy), note: 'majority guess' },
    { label: 'Weighted F1', value: formatScore(metrics.weightedF1) },
    { label: 'Classes', value: formatCount(report.classes) },
    { label: `${split} rows`, value: formatCount(metrics.rows) },
  ]);
</script>

<Stats {stats} />
{#if report.test === null}
  <Notice
    tone="warning"
    message="No rows were held out, so these figures come from the training rows and flatter the model."
  />
{/if}
<Tabs names={TABS} bind:selected={tab} />
{#if tab === 'Overview'}
  <ModelOverview {report} {path} {info} />
{:else if tab === 'Classes'}
  <ClassTable classes={metrics.classes} />
{:else}
  <div class="split">
    <ConfusionMatrix {metrics} />
    <CommonMistakes {metrics} />
  </div>
{/if}
