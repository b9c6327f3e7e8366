<script lang="ts">
  import { chooseDataFile } from '../shell/actions.ts';
  import { workspace } from '../shell/workspace.svelte.ts';
  import { dataState } from './data-state.svelte.ts';
  import { labelOf } from './dataset-origin.ts';

  let { label, name = $bindable() }: { label: string; name: string } = $props();

  async function openFile(): Promise<void> {
    const dataset = await chooseDataFile();
    if (dataset) name = dataset.name;
  }
</script>

<div class="field-row">
  <label class="field">
    <span>{label}</span>
    <select required bind:value={name}>
      {#each workspace.datasets as dataset, index (index)}
        <option value={dataset.name}>{labelOf(dataset, workspace.datasets)}</option>
      {:else}
        <option value="">None yet</option>
      {/each}
    </select>
  </label>
  <button type="button" class="button" disabled={dataState.busy} onclick={openFile}>Open a file</button>
</div>
