<script lang="ts">
  import FormDialog from '../components/form-dialog.svelte';
  import type { Task } from '../engine/task.svelte.ts';

  const SHELL_NAMES = { posix: 'bash, zsh or fish', powershell: 'PowerShell' };

  interface Props {
    writing: Task<'jobCommand'> | Task<'modelCommand'>;
    onclose: () => void;
  }

  let { writing, onclose }: Props = $props();

  let code = $state<HTMLElement>();
  const written = $derived(writing.result);

  /** The page is granted no permission, and the newer clipboard API needs one. */
  async function copy(): Promise<boolean> {
    if (!code) return writing.failure !== null;
    getSelection()?.selectAllChildren(code);
    return document.execCommand('copy');
  }
</script>

<FormDialog
  title="Copy as command"
  action={writing.failure ? 'Close' : 'Copy'}
  failure={writing.failure?.message}
  width={620}
  onsubmit={copy}
  {onclose}
>
  {#if written}
    <p class="muted">This does the same in {SHELL_NAMES[written.shell]}, on the same workspace.</p>
    <code class="code-block" bind:this={code}>
      {#each written.command.split(/(--[a-z-]+)/) as part, index (index)}<span class:flag={index % 2 === 1}>
          {part}
        </span>{/each}
    </code>
    {#each written.notes as note (note)}<p class="muted small">{note}</p>{/each}
  {/if}
</FormDialog>

<style>
  code {
    user-select: all;
  }

  .flag {
    color: var(--accent);
    white-space: pre;
  }
</style>
