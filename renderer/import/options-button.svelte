<script lang="ts">
  import type { DatasetInfo } from '../../app/store/types.ts';
  import { dataState } from '../data/data-state.svelte.ts';
  import { ImportDraft } from './import-draft.svelte.ts';
  import { importState } from './import-state.svelte.ts';

  let { dataset }: { dataset: DatasetInfo } = $props();
</script>

<button class="button" disabled={dataState.busy} onclick={() => importState.review(new ImportDraft(dataset))}>
  Import options
</button>
