<!-- The form for a new run, beside the runs so far. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import CommandButton from '../../commands/command-button.svelte';
  import EmptyState from '../../components/empty-state.svelte';
  import Notice from '../../components/notice.svelte';
  import ScreenHeader from '../../components/screen-header.svelte';
  import TaskFailure from '../../components/task-failure.svelte';
  import { Refresher } from '../../engine/refresher.ts';
  import { openModelFile, showTraining } from '../../shell/actions.ts';
  import LearnFields from '../learn/learn-fields.svelte';
  import { liveState } from '../live-state.svelte.ts';
  import { liveOptions as options } from './live-options.svelte.ts';
  import ModelField from './model-field.svelte';
  import MoreOptions from './more-options.svelte';
  import RunList from './run-list.svelte';
  import SourceFields from './source-fields.svelte';
  import { describeWindowSize, WINDOW_SIZES } from './window-sizes.ts';

  /** The command line adds runs too. */
  const LIST_EVERY_MS = 2000;

  const { monitoring, listing } = $derived(liveState);
  const runs = $derived(listing.result ?? []);
  const isReplay = $derived(options.source === 'replay');
  const action = $derived.by(() => {
    if (options.learns) return 'Start learning';
    return isReplay ? 'Start replay' : 'Start monitoring';
  });
  const detail = $derived.by(() => {
    if (!monitoring.running) return '';
    return liveState.own ? `Stop run ${liveState.own.id} to start another` : liveState.status;
  });

  function start(event: SubmitEvent): void {
    event.preventDefault();
    if (!monitoring.running) void liveState.start();
  }

  onMount(() => new Refresher(() => listing.run({}), LIST_EVERY_MS).poll());
</script>

{#if !options.learns && options.model === undefined && runs.length === 0}
  <ScreenHeader title="Live" />
  <EmptyState
    icon="live"
    title="No model to watch yet"
    text="With a model, you can score a Kafka topic, a socket or a replayed file, and follow its predictions."
  >
    <button class="button primary" onclick={showTraining}>Train a model</button>
    <button class="button" onclick={openModelFile}>Open a model</button>
    <button class="button" onclick={() => (options.learns = true)}>Learn from a stream</button>
  </EmptyState>
{:else}
  <form class="fill" onsubmit={start}>
    <ScreenHeader title="Live" {detail}>
      <CommandButton job={() => liveState.job()} />
      {#if monitoring.running}
        <button type="button" class="button" onclick={() => monitoring.cancel()}>Stop</button>
        {#if liveState.own}
          <button type="button" class="button primary" onclick={() => (liveState.shown = liveState.own)}>
            Back to run {liveState.own.id}
          </button>
        {/if}
      {:else}
        <button class="button primary">{action}</button>
      {/if}
    </ScreenHeader>
    <TaskFailure task={monitoring} subject="The run" onrepeat={() => liveState.start()} />
    {#if !options.learns && isReplay && options.dataset && options.dataset.name === options.model?.dataset}
      <Notice
        tone="info"
        message="The model was trained on this data set, so it will look better than it is. Open another file for a fair test."
      />
    {/if}
    <div class="split">
      <div class="fill side-pane">
        <div class="toolbar"><h2>New run</h2></div>
        <div class="pane">
          <div class="fields">
            <label class="field">
              <span>Task</span>
              <select bind:value={options.learns}>
                <option value={false}>Score the stream</option>
                <option value={true}>Learn from the stream</option>
              </select>
            </label>
            {#if !options.learns}
              <ModelField bind:path={() => options.model?.path ?? '', (path) => options.chooseModel(path)} />
            {/if}
            <label class="field half">
              <span>Source</span>
              <select bind:value={options.source}>
                <option value="replay">Replay</option>
                <option value="kafka">Kafka</option>
                <option value="socket">TCP socket</option>
              </select>
            </label>
            <label class="field half">
              <span>Window</span>
              <select bind:value={options.windowSize}>
                {#each WINDOW_SIZES as size (size)}
                  <option value={size}>{describeWindowSize(size)}</option>
                {/each}
              </select>
            </label>
            <SourceFields />
            <hr />
            {#if options.learns}<LearnFields />{:else}<MoreOptions />{/if}
          </div>
        </div>
      </div>
      <div class="fill">
        <TaskFailure task={listing} subject="Listing the runs" />
        {#if runs.length > 0}
          <RunList {runs} />
        {:else if listing.result}
          <EmptyState
            icon="live"
            title="No runs yet"
            text="A run scores rows as they arrive. Each window shows its predictions and, where the rows have labels, how many were right."
          />
        {/if}
      </div>
    </div>
  </form>
{/if}
