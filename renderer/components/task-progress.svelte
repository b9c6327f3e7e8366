<script lang="ts">
  import type { Progress } from '../../app/common/progress.ts';
  import type { Task } from '../engine/task.svelte.ts';
  import { formatBytes, formatCompact, formatCount, formatDuration } from '../format.ts';

  let { task, title }: { task: Task; title: string } = $props();

  const progress = $derived(task.progress);
  const percent = $derived(progress?.total ? Math.round((progress.done / progress.total) * 100) : undefined);

  function describe({ unit, done, total, perSecond, secondsLeft }: Progress): string {
    const inBytes = unit === 'bytes';
    const parts = [
      inBytes
        ? `${formatBytes(done)} of ${formatBytes(total)}`
        : `${formatCount(done)} of ${formatCount(total)} ${unit}`,
    ];
    if (perSecond !== null)
      parts.push(inBytes ? `${formatBytes(perSecond)}/s` : `${formatCompact(perSecond)} ${unit}/s`);
    if (secondsLeft) parts.push(`${formatDuration(secondsLeft)} left`);
    return parts.join(' · ');
  }
</script>

{#if task.running}
  <section class="row" aria-label={title}>
    <h2 class="truncate">{title}</h2>
    <span class="muted truncate">{progress?.phase}</span>
    <span class="muted number push-right amounts">{progress ? describe(progress) : ''}</span>
    <button type="button" class="button compact" disabled={task.cancelling} onclick={() => task.cancel()}>
      {task.cancelling ? 'Cancelling…' : 'Cancel'}
    </button>
    <div role="progressbar" aria-label={title} aria-valuenow={percent} style:width="{percent ?? 0}%"></div>
  </section>
{/if}

<style>
  section {
    position: relative;
    flex: none;
    height: 42px;
    padding: 0 var(--gutter);
    border-bottom: 1px solid var(--line);
    background: var(--accent-soft);
  }

  .amounts {
    padding-right: 4px;
    white-space: nowrap;
  }

  div {
    position: absolute;
    bottom: -1px;
    left: 0;
    height: 2px;
    background: var(--accent);
    transition: width 0.1s linear;
  }
</style>
