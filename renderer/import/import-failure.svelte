<script lang="ts">
  import TaskFailure from '../components/task-failure.svelte';
  import { dataState } from '../data/data-state.svelte.ts';
  import { importAndShow } from '../shell/actions.ts';
  import { importState } from './import-state.svelte.ts';

  const { importing } = dataState;
  const unfinished = $derived(importState.unfinished);
</script>

<TaskFailure task={importing} subject="The import">
  {#if unfinished && unfinished.failure === importing.failure}
    <button type="button" class="button compact" onclick={() => importAndShow(unfinished.draft)}>
      Back to the preview
    </button>
  {/if}
</TaskFailure>
