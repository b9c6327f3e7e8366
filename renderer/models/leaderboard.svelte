<script lang="ts">
  import type { Entry, EntryGroup } from '../../app/explain/types.ts';
  import EmptyState from '../components/empty-state.svelte';
  import Notice from '../components/notice.svelte';
  import Warnings from '../components/warnings.svelte';
  import QueryStatus from '../data/query-status.svelte';
  import { Query } from '../data/query.svelte.ts';
  import { formatBytes, formatCompact, formatDuration, formatPercent, formatScore } from '../format.ts';
  import { trainAnother } from '../shell/actions.ts';
  import { workspace } from '../shell/workspace.svelte.ts';
  import { learnerTitle } from '../train/wording.ts';
  import IntervalBar from './interval-bar.svelte';
  import { modelState } from './model-state.svelte.ts';

  let { dataset, target }: { dataset: string; target: string } = $props();

  const query = new Query('rankModels', () => {
    // Read so that a new model joins the board.
    void workspace.models;
    return { dataset, target };
  });
  const source = $derived(workspace.datasets.find(({ name }) => name === dataset));
  const groups = $derived(query.result ?? []);
  const intervals = $derived(
    groups.flatMap(({ baseline, entries }) => [baseline, ...entries].flatMap((row) => row?.interval ?? [])),
  );
  const scale = $derived({
    low: Math.min(...intervals.map(({ low }) => low)),
    high: Math.max(...intervals.map(({ high }) => high)),
  });

  const isAboveBaseline = ({ test }: Entry): boolean => !test || test.accuracy > test.baselineAccuracy;
  const formatSeconds = (seconds: number): string =>
    seconds < 10 ? `${Math.max(seconds, 0.1).toFixed(1)} s` : formatDuration(seconds);
</script>

{#snippet entryRow(entry: Entry)}
  {@const { model, test, interval } = entry}
  <tr aria-current={model.path === modelState.path}>
    <th scope="row">
      <div class="row">
        <button class="truncate" title={model.name} onclick={() => modelState.select(model.path)}>
          {model.name}
        </button>
        {#if entry.givesOneAnswer}
          <span class="tag warning" title="It gives every row the same class">one class only</span>
        {:else if test && !entry.beatsBaseline}
          <span class="tag warning" title="Not clearly more accurate than the majority baseline">
            no gain
          </span>
        {:else if entry.tiesWithBest}
          <span class="tag" title="On these rows it cannot be told apart from the first">tied</span>
        {/if}
      </div>
    </th>
    <td class="muted">{learnerTitle(model.learner)}</td>
    <td class="number"><strong>{formatPercent(test?.accuracy)}</strong></td>
    <td>
      {#if test && interval}<IntervalBar value={test.accuracy} {interval} {scale} />{/if}
    </td>
    <td class="number muted">{formatPercent(entry.trainAccuracy)}</td>
    <td class="number">{formatScore(test?.macroF1)}</td>
    <td class="number">{formatScore(test?.logLoss)}</td>
    <td class="number">{model.trainingSeconds > 0 ? formatSeconds(model.trainingSeconds) : '–'}</td>
    <td class="number">{formatBytes(model.bytes)}</td>
    <td class="number">{formatCompact(entry.rowsPerSecond)}</td>
  </tr>
{/snippet}

{#snippet baselineRow({ accuracy, interval }: NonNullable<EntryGroup['baseline']>)}
  <tr class="muted">
    <th scope="row" colspan="2">Majority baseline</th>
    <td class="number">{formatPercent(accuracy)}</td>
    <td><IntervalBar value={accuracy} {interval} {scale} muted /></td>
    <td colspan="6"></td>
  </tr>
{/snippet}

<Warnings messages={query.warnings} />
{#if groups.filter(({ baseline }) => baseline).length > 1}
  <Notice
    tone="info"
    message="These models were tested on different rows. Compare them within a group only."
  />
{/if}
{#if query.result?.length === 0}
  <EmptyState
    icon="models"
    title="Nothing to compare"
    text="No model of this workspace predicts {target} from {dataset}."
  />
{:else if query.result}
  <div class="fill board">
    <table aria-label="Leaderboard">
      <thead>
        <tr>
          <th>Model</th>
          <th style:width="132px">Learner</th>
          <th class="number" style:width="72px" title="Accuracy on the test rows">Test</th>
          <th style:width="184px">95% interval</th>
          <th class="number" style:width="68px" title="Accuracy on the training rows">Train</th>
          <th class="number" style:width="72px">Macro F1</th>
          <th class="number" style:width="68px">Log loss</th>
          <th class="number" style:width="80px" title="How long it took to train">Time</th>
          <th class="number" style:width="68px">Size</th>
          <th class="number" style:width="80px">Rows/s</th>
        </tr>
      </thead>
      {#each groups as { testRows, baseline, entries }, index (index)}
        <tbody>
          <tr class="group">
            <th colspan="10" scope="rowgroup">{baseline ? `Tested on ${testRows}` : testRows}</th>
          </tr>
          {#each entries.filter(isAboveBaseline) as entry (entry.model.path)}{@render entryRow(entry)}{/each}
          {#if baseline}{@render baselineRow(baseline)}{/if}
          {#each entries.filter((entry) => !isAboveBaseline(entry)) as entry (entry.model.path)}
            {@render entryRow(entry)}
          {/each}
        </tbody>
      {/each}
    </table>
    <p class="muted small">
      A tied model cannot be told apart from the first of its group: the gap is within the 95% interval for a
      difference of two accuracies. Rows/s is the model alone on one thread, without reading or encoding.
    </p>
    {#if source}
      <p>
        <button class="button" onclick={() => trainAnother(source, target)}>Train another to compare</button>
      </p>
    {/if}
  </div>
{/if}
<QueryStatus {query} title="Comparing models" />

<style>
  .board {
    overflow: auto;
  }

  table {
    width: 100%;
    min-width: 1040px;
    max-width: 1400px;
    border-spacing: 0;
    table-layout: fixed;
  }

  th,
  td {
    height: 32px;
    padding: 0 6px;
    overflow: hidden;
    border-bottom: 1px solid var(--line);
    font-weight: 400;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  th:not(.number) {
    text-align: left;
  }

  tr > :first-child {
    padding-left: var(--gutter);
  }

  tr > :last-child {
    padding-right: var(--gutter);
  }

  thead th,
  .group th {
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
  }

  .group {
    background: var(--panel);
  }

  [aria-current='true'] {
    background: var(--accent-soft);
  }

  strong {
    font-weight: 600;
  }

  .tag {
    flex: none;
  }

  button:hover {
    text-decoration: underline;
  }

  p {
    max-width: 760px;
    padding: 12px var(--gutter) 0;
  }
</style>
