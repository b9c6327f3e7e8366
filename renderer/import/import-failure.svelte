<script lang="ts">
  import TaskFailure from '../components/task-failure.svelte';
  import { dataState } from '../data/data-state.svelte.ts';
  import { importAndShow } from '../shell/actions.ts';
  import { importState } from './import-state.svelte.ts';

  const { importing } = dataState;
  const { unfinished } = $derived(importState);
  const draft = $derived(unfinished?.failure === importing.failure ? unfinished.draft : undefined);
</script>

<TaskFailure
  task={importing}
  subject="The import"
  onrepeat={draft && (() => importAndShow(draft, dataState.importedName))}
>
  {#if draft}
    <button type="button" class="button compact" onclick={() => importAndShow(draft)}>
      Back to the preview
    </button>
  {/if}
</TaskFailure>
