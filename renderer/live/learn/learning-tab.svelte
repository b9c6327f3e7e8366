<script lang="ts">
  import type { LearnerScores, LearningSummary } from '../../../app/stream/types.ts';
  import DataTable from '../../components/data-table.svelte';
  import EmptyState from '../../components/empty-state.svelte';
  import Notice from '../../components/notice.svelte';
  import { formatPercent, formatScore } from '../../format.ts';
  import { openModelFile, showModel } from '../../shell/actions.ts';
  import { liveState } from '../live-state.svelte.ts';
  import type { RunView } from '../run/run-view.svelte.ts';
  import { lookOf } from './learners.ts';
  import LearningChart from './learning-chart.svelte';

  let { run, learning }: { run: RunView; learning: LearningSummary } = $props();

  const hasScore = ({ accuracy, inertia }: LearnerScores): boolean => (accuracy ?? inertia) !== null;

  const windows = $derived([...run.recent].reverse());
  const names = $derived(learning.learners.map(({ learner }) => learner));
  const classifiers = $derived(names.filter((name) => name !== 'k-means'));
  const hasClusters = $derived(classifiers.length < names.length);
  const lastScored = $derived(
    run.recent.find((window) => window.learning?.learners.some(hasScore))?.learning,
  );
  const kept = $derived(run === liveState.own ? (liveState.learning.result?.models ?? []) : []);
  const columns = $derived([
    { title: 'Learner', width: 220 },
    { title: 'Accuracy, whole run', width: 150, numeric: true },
    { title: 'Accuracy, last window', width: 160, numeric: true },
    { title: 'Weighted F1', width: 110, numeric: true },
    ...(hasClusters ? [{ title: 'Inertia', width: 90, numeric: true }] : []),
    { title: 'Kept as' },
  ]);
</script>

<div class="fill">
  {#if run.details?.status === 'interrupted'}
    <Notice
      tone="info"
      message="This run was cut short. To go on from its last checkpoint, open that file and keep it. It is in the workspace's checkpoints folder, unless the run was given another place."
    >
      <button class="button compact" onclick={openModelFile}>Open a model</button>
    </Notice>
  {/if}
  {#if lastScored}
    <div class="charts" class:both={hasClusters && classifiers.length > 0}>
      {#if classifiers.length > 0}<LearningChart
          measure="accuracy"
          learners={classifiers}
          {windows}
          height={260}
        />{/if}
      {#if hasClusters}<LearningChart measure="inertia" learners={['k-means']} {windows} height={260} />{/if}
    </div>
  {:else}
    <EmptyState
      icon="live"
      title="No scores yet"
      text="Each window is scored before it is learned from, so the first has nothing to score with. Scores need a later window with labels."
    />
  {/if}
  <DataTable label="Learners" {columns} rows={(lastScored ?? learning).learners}>
    {#snippet cells({ learner, totalAccuracy, accuracy, weightedF1, inertia }: LearnerScores)}
      {@const { title, colour, dash } = lookOf(learner)}
      {@const model = kept.find((own) => own.learner === learner)}
      <td>
        <svg width="22" height="8" aria-hidden="true">
          <path
            d="M0 4h22"
            stroke={colour ?? 'var(--chart)'}
            stroke-width="2"
            stroke-dasharray={dash.join(' ')}
          />
        </svg>
        {title}
      </td>
      <td class="number">{formatPercent(totalAccuracy)}</td>
      <td class="number">{formatPercent(accuracy)}</td>
      <td class="number">{formatScore(weightedF1)}</td>
      {#if hasClusters}<td class="number">{formatScore(inertia)}</td>{/if}
      <td>
        {#if model}<button class="model" onclick={() => showModel(model.path)}>
            {model.name}
          </button>{:else}<span class="muted">–</span>{/if}
      </td>
    {/snippet}
  </DataTable>
</div>

<style>
  .charts {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    border-bottom: 1px solid var(--line);
  }

  .both {
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  }

  svg {
    margin-right: 6px;
  }

  .model {
    color: var(--accent);
  }

  .model:hover {
    text-decoration: underline;
  }
</style>
