<script lang="ts">
  import type { Snippet } from 'svelte';
  import ShowLogsButton from '../desktop/show-logs-button.svelte';
  import type { Task } from '../engine/task.svelte.ts';
  import Notice from './notice.svelte';

  interface Props {
    task: Task;
    /** Begins a sentence, as in "The import". */
    subject: string;
    onretry?: () => void;
    /** Starts a job again whose process died. */
    onrepeat?: () => void;
    /** Buttons that may mend it. */
    children?: Snippet;
  }

  let { task, subject, onretry, onrepeat, children }: Props = $props();

  const cancelled = $derived(task.failure?.kind === 'cancelled');
  const cause = $derived(task.failure?.kind === 'bug' ? ' because of a bug in Riparian' : '');
</script>

{#if task.failure}
  <Notice
    tone={cancelled ? 'info' : 'error'}
    message={cancelled ? `${subject} was cancelled.` : `${subject} failed${cause}. ${task.failure.message}`}
  >
    {@render children?.()}
    {#if task.failure.kind === 'bug'}<ShowLogsButton />{/if}
    {#if onrepeat && task.failure.isCutShort}
      <button type="button" class="button compact" onclick={() => onrepeat()}>Start again</button>
    {/if}
    {#if onretry}
      <button type="button" class="button compact" onclick={onretry}>Try again</button>
    {:else}
      <button type="button" class="button compact" onclick={() => task.reset()}>Dismiss</button>
    {/if}
  </Notice>
{/if}
