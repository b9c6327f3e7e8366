<script lang="ts">
  import { formatCount } from '../../format.ts';
  import type { RunView } from './run-view.svelte.ts';

  let { run, isRunning }: { run: RunView; isRunning: boolean } = $props();

  const newer = $derived((run.latest?.index ?? 0) - run.top);
</script>

{#if isRunning || newer > 0}
  <p class="muted small number push-right">{newer > 0 ? `Paused, with ${formatCount(newer)} newer` : ''}</p>
  <button
    class="button compact"
    class:primary={!run.following}
    onclick={() => (run.following ? run.pause() : run.follow())}
  >
    {run.following ? 'Pause' : 'Follow'}
  </button>
{/if}

<style>
  p {
    white-space: nowrap;
  }
</style>
