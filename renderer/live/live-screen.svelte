<script lang="ts">
  import EmptyState from '../components/empty-state.svelte';
  import Notice from '../components/notice.svelte';
  import ScreenHeader from '../components/screen-header.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import Warnings from '../components/warnings.svelte';
  import { openModelFile } from '../shell/actions.ts';
  import { navigation } from '../shell/navigation.svelte.ts';
  import LiveOptions from './live-options.svelte';
  import LiveRun from './live-run.svelte';
  import { liveState } from './live-state.svelte.ts';

  const { monitoring } = liveState;

  const status = $derived.by(() => {
    if (monitoring.running) return `Replaying ${liveState.chosenData}`;
    if (monitoring.result) return monitoring.cancelling ? 'Replay stopped' : 'Replay finished';
    return '';
  });

  function startOrStop(event: SubmitEvent): void {
    event.preventDefault();
    if (monitoring.running) monitoring.cancel();
    else void liveState.start();
  }
</script>

{#if liveState.model === undefined}
  <ScreenHeader title="Live" />
  <EmptyState
    icon="live"
    title="No model to watch yet"
    text="With a model, you can replay a file as a stream and follow its predictions."
  >
    <button class="button primary" onclick={() => (navigation.screen = 'Train')}>Train a model</button>
    <button class="button" onclick={openModelFile}>Open a model</button>
  </EmptyState>
{:else}
  <form onsubmit={startOrStop}>
    <ScreenHeader title="Live" detail={status}>
      <button class="button" class:primary={!monitoring.running} disabled={!liveState.dataset}>
        {monitoring.running ? 'Stop' : 'Start replay'}
      </button>
    </ScreenHeader>
    <LiveOptions />
  </form>
  <TaskFailure task={monitoring} subject="The replay" />
  {#if liveState.dataset?.name === liveState.model.dataset}
    <Notice
      tone="info"
      message="The model was trained on this data set, so it will look better than it is. Open another file for a fair test."
    />
  {/if}
  <Warnings messages={monitoring.warnings} />
  {#if liveState.log.latest.length > 0}
    <LiveRun log={liveState.log} running={monitoring.running} />
  {:else if monitoring.running}
    <EmptyState icon="live" title="Waiting for the first window" text={monitoring.progress?.phase} />
  {:else}
    <EmptyState
      icon="live"
      title={liveState.dataset ? 'Ready to replay' : 'Open a file to replay'}
      text="Rows are scored as if they were arriving now. Each window shows its predictions and, where the rows have labels, how many were right."
    />
  {/if}
{/if}
