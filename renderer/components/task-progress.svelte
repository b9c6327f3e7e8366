<script lang="ts">
  import type { Progress } from '../../app/common/progress.ts';
  import type { Task } from '../engine/task.svelte.ts';
  import { formatBytes, formatCompact, formatCount, formatDuration } from '../format.ts';
  import WorkBar from './work-bar.svelte';

  let { task, title }: { task: Task; title: string } = $props();

  const phase = $derived(task.progress?.phase);
  /** A phase of one piece has nothing to count. */
  const progress = $derived(task.progress && task.progress.total > 1 ? task.progress : null);

  function describe({ unit, done, total, perSecond, secondsLeft }: Progress): string {
    const inBytes = unit === 'bytes';
    const parts = [
      inBytes
        ? `${formatBytes(done)} of ${formatBytes(total)}`
        : `${formatCount(done)} of ${formatCount(total)} ${unit}`,
    ];
    if (perSecond !== null && unit !== 'steps')
      parts.push(inBytes ? `${formatBytes(perSecond)}/s` : `${formatCompact(perSecond)} ${unit}/s`);
    if (secondsLeft) parts.push(`${formatDuration(secondsLeft)} left`);
    return parts.join(' · ');
  }
</script>

{#if task.running}
  <WorkBar label={title} detail={phase} amount={progress && describe(progress)} {progress}>
    <button type="button" class="button compact" disabled={task.cancelling} onclick={() => task.cancel()}>
      {task.cancelling ? 'Cancelling…' : 'Cancel'}
    </button>
  </WorkBar>
{/if}
