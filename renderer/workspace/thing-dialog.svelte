<script lang="ts">
  import { untrack } from 'svelte';
  import FormDialog from '../components/form-dialog.svelte';
  import { Task } from '../engine/task.svelte.ts';
  import { liveState } from '../live/live-state.svelte.ts';
  import { catchUp } from '../shell/follow-workspace.ts';
  import { housekeeping } from './housekeeping.svelte.ts';
  import type { Thing } from './things.ts';

  let { to, thing, onclose }: { to: 'rename' | 'delete'; thing: Thing; onclose: () => void } = $props();

  let name = $state(untrack(() => thing.renaming?.name ?? ''));
  let failure = $state<string>();

  async function submit(): Promise<boolean> {
    const { method, request } = to === 'rename' && thing.renaming ? thing.renaming.to(name) : thing.remove;
    const changing = new Task(method);
    await changing.run(request);
    failure = changing.failure?.message;
    await Promise.all([catchUp(), housekeeping.measuring.run({}), liveState.followRuns()]);
    return failure === undefined;
  }
</script>

{#if to === 'rename'}
  <FormDialog title="Rename {thing.label}" action="Rename" {failure} onsubmit={submit} {onclose}>
    <label class="field">
      <span>Name</span>
      <input required bind:value={name} onfocus={({ currentTarget }) => currentTarget.select()} />
    </label>
  </FormDialog>
{:else}
  <FormDialog
    title="Delete {thing.label}?"
    action="Delete"
    width={thing.files && 620}
    {failure}
    onsubmit={submit}
    {onclose}
  >
    <p class="muted">{thing.loss}</p>
    {#if thing.files}<code class="muted">{thing.files.join('\n')}</code>{/if}
  </FormDialog>
{/if}

<style>
  code {
    white-space: pre-wrap;
  }
</style>
