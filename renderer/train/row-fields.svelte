<script lang="ts">
  import type { DatasetInfo } from '../../app/store/types.ts';
  import { dataState } from '../data/data-state.svelte.ts';
  import { labelOf } from '../data/dataset-origin.ts';
  import { chooseDataFile } from '../shell/actions.ts';
  import { workspace } from '../shell/workspace.svelte.ts';
  import { trainState } from './train-state.svelte.ts';

  let { dataset }: { dataset: DatasetInfo } = $props();

  const otherDatasets = $derived(workspace.datasets.filter(({ name }) => name !== dataset.name));

  async function openTestFile(): Promise<void> {
    const { name } = dataset;
    const test = await chooseDataFile();
    if (test === null || test.name === name || dataState.dataset?.name !== name) return;
    trainState.test = test.name;
    trainState.plan();
  }
</script>

{#if !trainState.form.findsClusters}
  <div class="field-row">
    <label class="field">
      <span>Test on</span>
      <select bind:value={trainState.test}>
        <option value={null}>Held-out rows</option>
        {#each otherDatasets as other, index (index)}
          <option value={other.name}>{labelOf(other, workspace.datasets)}</option>
        {/each}
      </select>
    </label>
    <button type="button" class="button" disabled={dataState.busy} onclick={openTestFile}>Open a file</button>
  </div>
  {#if trainState.splitsRows}
    <label class="field">
      <span>Split rows</span>
      <select bind:value={trainState.splitBy}>
        <option value={null}>At random</option>
        <option value="time">By time: test on the latest</option>
        <option value="order">In file order: test on the last</option>
        <option value="group">By group: test on new groups</option>
      </select>
    </label>
    {#if trainState.splitBy === 'time' || trainState.splitBy === 'group'}
      <label class="field">
        <span>{trainState.splitBy === 'time' ? 'Time column' : 'Group column'}</span>
        <select required bind:value={trainState.splitColumn}>
          <option value="" disabled>Choose a column</option>
          {#each dataset.columns.filter((column) => column !== trainState.target) as column, index (index)}
            <option value={column}>{column}</option>
          {/each}
        </select>
      </label>
    {/if}
  {/if}
  <label class="field" class:half={trainState.keeps === 'strongest'}>
    <span>Columns to keep</span>
    <select bind:value={trainState.keeps}>
      <option value="all">All that are of use</option>
      <option value="strongest">Strongest</option>
      <option value="pca">Strongest, as many as PCA needs</option>
    </select>
  </label>
  {#if trainState.keeps === 'strongest'}
    <label class="field half">
      <span>How many</span>
      <input type="number" min="1" required bind:value={trainState.keptColumns} />
    </label>
  {/if}
{/if}
<label class="field half">
  <span>Sample rows</span>
  <input type="number" min="1" placeholder="All" bind:value={trainState.sample} />
</label>
<label class="field half">
  <span>Seed</span>
  <input type="number" placeholder="1" bind:value={trainState.seed} />
</label>
