<script lang="ts">
  import Icon from '../../components/icon.svelte';
  import Notice from '../../components/notice.svelte';
  import ScreenHeader from '../../components/screen-header.svelte';
  import { Task } from '../../engine/task.svelte.ts';
  import { countOf } from '../../format.ts';
  import ThingButtons from '../../workspace/thing-buttons.svelte';
  import { runThing } from '../../workspace/things.ts';
  import { liveState } from '../live-state.svelte.ts';
  import ExportDialog from './export-dialog.svelte';
  import type { RunView } from './run-view.svelte.ts';
  import SwapDialog from './swap-dialog.svelte';

  const STATES = { running: 'Running', finished: 'Finished', failed: 'Failed', interrupted: 'Interrupted' };

  let { run }: { run: RunView } = $props();

  const { monitoring } = $derived(liveState);
  const exporting = new Task('exportRun');
  let dialog = $state<'swap' | 'export' | null>(null);

  const isOwn = $derived(run === liveState.own);
  const isSteerable = $derived(isOwn && monitoring.running);
  const name = $derived(run.details?.name ?? null);
  const status = $derived(run.details?.status);
  const stage = $derived.by(() => {
    if (isOwn && monitoring.cancelling) return monitoring.running ? 'Stopping' : 'Stopped';
    if (status === 'running' && !isOwn) return 'Running elsewhere';
    return status && STATES[status];
  });
  const detail = $derived(
    [run.details?.source, run.latest?.model ?? run.details?.model].filter(Boolean).join(' · '),
  );

  const close = (): null => (dialog = null);
</script>

<ScreenHeader title={name ?? `Run ${run.id}`} {detail}>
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
  <ThingButtons thing={runThing({ id: run.id, name })} canDelete={!isSteerable && status !== 'running'} />
  {#if isSteerable && monitoring === liveState.scoring}
    <button class="button" onclick={() => (dialog = 'swap')}>Swap model</button>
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
