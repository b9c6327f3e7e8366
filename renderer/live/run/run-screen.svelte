<script lang="ts">
  import EmptyState from '../../components/empty-state.svelte';
  import Stats from '../../components/stats.svelte';
  import Tabs from '../../components/tabs.svelte';
  import TaskFailure from '../../components/task-failure.svelte';
  import Warnings from '../../components/warnings.svelte';
  import { Refresher } from '../../engine/refresher.ts';
  import { learnerTitle } from '../../train/wording.ts';
  import LearningTab from '../learn/learning-tab.svelte';
  import { liveState } from '../live-state.svelte.ts';
  import type { LoggedAlert } from './alert-log.svelte.ts';
  import DriftTab from './drift-tab.svelte';
  import RejectedMessages from './rejected-messages.svelte';
  import RunAlerts from './run-alerts.svelte';
  import RunConfusion from './run-confusion.svelte';
  import RunHeader from './run-header.svelte';
  import { currentRate, meanRate, runStats } from './run-stats.ts';
  import type { RunView } from './run-view.svelte.ts';
  import WindowsTab from './windows-tab.svelte';

  const TABS = ['Learning', 'Windows', 'Drift', 'Confusion matrix', 'Rejected messages'] as const;
  const DESCRIBE_EVERY_MS = 1000;

  let { run }: { run: RunView } = $props();

  const { monitoring } = $derived(liveState);
  const describer = new Refresher(() => run.describe(), DESCRIBE_EVERY_MS);
  let chosenTab = $state<(typeof TABS)[number]>();

  // A model that keeps learning has no training rows to drift from.
  const tabs = $derived(TABS.filter((name) => name !== (run.latest?.learning ? 'Drift' : 'Learning')));
  const tab = $derived(chosenTab ?? tabs[0]);
  const isOwn = $derived(run === liveState.own);
  const isRunning = $derived(isOwn ? monitoring.running : run.details?.status === 'running');
  const status = $derived(isOwn && isRunning ? liveState.status : '');
  const note = $derived.by(() => {
    const [first, second] = run.latest?.learning?.learners ?? [];
    const isOfFirst = second && (tab === 'Windows' || tab === 'Confusion matrix');
    return isOfFirst ? `The predictions of ${learnerTitle(first.learner)}` : status;
  });
  const failed = $derived(
    [run.describing, run.readingWindows, run.readingPredictions].find(({ failure }) => failure),
  );

  // Another process sends this page no events, and no event carries the confusion matrix.
  $effect(() => {
    if (isRunning && (!isOwn || tab === 'Confusion matrix')) return describer.poll();
  });

  function show({ kind, window }: LoggedAlert): void {
    chosenTab = kind === 'drift' ? 'Drift' : 'Windows';
    run.pick(window);
  }
</script>

<RunHeader {run} />
{#if isOwn}<TaskFailure task={monitoring} subject="The run" onrepeat={() => liveState.start()} />{/if}
{#if failed}<TaskFailure task={failed} subject="Reading the run" onretry={() => run.describe()} />{/if}
<RunAlerts {run} onshow={show} />
{#if isOwn}
  <Warnings messages={[...monitoring.warnings].reverse()} ondismiss={() => (monitoring.warnings = [])} />
{/if}
{#if run.latest}
  {@const { latest, details } = run}
  {@const rate = isRunning || !details ? currentRate(run.recent) : meanRate(latest, details.startedAt)}
  <Stats dense stats={runStats(latest, rate)} />
  <Tabs
    names={tabs}
    counts={{
      Drift: latest.drift?.columns.filter(({ drifted }) => drifted).length,
      'Rejected messages': latest.totals.rejected,
    }}
    {note}
    bind:selected={() => tab, (name) => (chosenTab = name)}
  />
  {#if tab === 'Learning' && latest.learning}
    <LearningTab {run} learning={latest.learning} />
  {:else if tab === 'Windows'}
    <WindowsTab {run} {isRunning} />
  {:else if tab === 'Drift'}
    <DriftTab {run} {isRunning} />
  {:else if tab === 'Confusion matrix'}
    <RunConfusion cells={details?.confusion ?? []} isLabelled={latest.totals.labelled > 0} />
  {:else}
    <RejectedMessages run={run.id} count={latest.totals.rejected} />
  {/if}
{:else if isRunning}
  <EmptyState icon="live" title="Waiting for the first window" text={status} />
{:else if run.details && !run.details.totals}
  <EmptyState icon="live" title="No windows" text="This run ended before any rows arrived." />
{/if}
