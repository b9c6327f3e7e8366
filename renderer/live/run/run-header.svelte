<script lang="ts">
  import FormDialog from '../../components/form-dialog.svelte';
  import Icon from '../../components/icon.svelte';
  import Notice from '../../components/notice.svelte';
  import ScreenHeader from '../../components/screen-header.svelte';
  import { Task } from '../../engine/task.svelte.ts';
  import { countOf } from '../../format.ts';
  import { liveState } from '../live-state.svelte.ts';
  import ExportDialog from './export-dialog.svelte';
  import type { RunView } from './run-view.svelte.ts';
  import SwapDialog from './swap-dialog.svelte';

  const STATES = { running: 'Running', finished: 'Finished', failed: 'Failed', interrupted: 'Interrupted' };

  let { run }: { run: RunView } = $props();

  const { monitoring } = $derived(liveState);
  const exporting = new Task('exportRun');
  const deleting = new Task('deleteRun');
  let dialog = $state<'swap' | 'export' | 'delete' | null>(null);

  const isOwn = $derived(run === liveState.own);
  const isSteerable = $derived(isOwn && monitoring.running);
  const status = $derived(run.details?.status);
  const stage = $derived.by(() => {
    if (isOwn && monitoring.cancelling) return monitoring.running ? 'Stopping' : 'Stopped';
    if (status === 'running' && !isOwn) return 'Running elsewhere';
    return status && STATES[status];
  });
  const detail = $derived(
    [run.details?.source, run.latest?.model ?? run.details?.model].filter(Boolean).join(' · '),
  );

  async function remove(): Promise<boolean> {
    await deleting.run({ run: run.id });
    if (deleting.failure) return false;
    await liveState.listing.run({});
    liveState.shown = null;
    return true;
  }

  const close = (): null => (dialog = null);
</script>

<ScreenHeader title="Run {run.id}" {detail}>
  {#snippet lead()}
    <button
      class="icon-button back"
      title="All runs"
      aria-label="All runs"
      onclick={() => (liveState.shown = null)}
    >
      <Icon name="back" />
    </button>
  {/snippet}
  <span class="row stage {status}" role="status">{stage}</span>
  {#if isSteerable && monitoring === liveState.scoring}
    <button class="button" onclick={() => (dialog = 'swap')}>Swap model</button>
  {:else if !isSteerable && status !== 'running'}
    <button class="button" onclick={() => (dialog = 'delete')}>Delete</button>
  {/if}
  <button class="button" disabled={!run.latest} onclick={() => (dialog = 'export')}>Export</button>
  {#if isSteerable}
    <button class="button" disabled={monitoring.cancelling} onclick={() => monitoring.cancel()}>Stop</button>
  {:else}
    <button class="button primary" onclick={() => (liveState.shown = null)}>New run</button>
  {/if}
</ScreenHeader>
{#if exporting.result}
  <Notice tone="info" message="Exported {countOf(exporting.result.rows, 'row')} to {exporting.result.path}">
    <button class="button compact" onclick={() => exporting.reset()}>Dismiss</button>
  </Notice>
{/if}

{#if dialog === 'swap'}
  <SwapDialog current={run.latest?.model ?? run.details?.model} onclose={close} />
{:else if dialog === 'export'}
  <ExportDialog run={run.id} {exporting} onclose={close} />
{:else if dialog === 'delete'}
  <FormDialog
    title="Delete run {run.id}?"
    action="Delete"
    failure={deleting.failure?.message}
    onsubmit={remove}
    onclose={close}
  >
    <p class="muted">Its windows, predictions and rejected messages are removed for good.</p>
  </FormDialog>
{/if}

<style>
  .back {
    margin: 0 -2px 0 -6px;
  }

  .stage {
    flex: none;
    gap: 6px;
    margin-right: 8px;
    color: var(--muted);
  }

  .running::before {
    content: '';
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: var(--accent);
  }

  .failed,
  .interrupted {
    color: var(--warning);
  }
</style>
