<script lang="ts">
  import type { DatasetInfo } from '../../app/store/types.ts';
  import { recipeState } from '../recipe/recipe-state.svelte.ts';
  import { workspace } from '../shell/workspace.svelte.ts';
  import { trainState } from './train-state.svelte.ts';

  let { dataset }: { dataset: DatasetInfo } = $props();

  const otherDatasets = $derived(workspace.datasets.filter(({ name }) => name !== dataset.name));

  const columns = $derived.by(() => {
    const names = recipeState.outcomes.at(-1)?.columns.map(({ name }) => name) ?? dataset.columns;
    // A target that is not there stays in sight, beside the plan's message about it.
    return trainState.target === '' || names.includes(trainState.target)
      ? names
      : [trainState.target, ...names];
  });
</script>

<div class="pane">
  <label class="field">
    <span>Column to predict</span>
    <select bind:value={() => trainState.target, (column) => trainState.selectTarget(column)}>
      <option value="" disabled>Choose a column</option>
      {#each columns as column, index (index)}
        <option value={column}>{column}</option>
      {/each}
    </select>
  </label>

  <fieldset aria-label="Options" onchange={() => trainState.plan()}>
    <label class="field wide">
      <span>Test on</span>
      <select bind:value={trainState.test}>
        <option value={null}>Rows held out from training</option>
        {#each otherDatasets as { name }, index (index)}
          <option value={name}>{name}</option>
        {/each}
      </select>
    </label>
    <hr class="wide" />
    <label class="field wide">
      <span>Learner</span>
      <select bind:value={trainState.learner}>
        <option value="forest">Random forest</option>
        <option value="tree">Single tree</option>
      </select>
    </label>
    <label class="field">
      <span>Trees</span>
      <input
        type="number"
        min="1"
        max="10000"
        placeholder="Auto"
        disabled={trainState.learner === 'tree'}
        bind:value={trainState.trees}
      />
    </label>
    <label class="field">
      <span>Maximum depth</span>
      <input type="number" min="1" placeholder="Auto" bind:value={trainState.maxDepth} />
    </label>
    <label class="field">
      <span>Sample rows</span>
      <input type="number" min="1" placeholder="All" bind:value={trainState.sample} />
    </label>
    <label class="field">
      <span>Seed</span>
      <input type="number" placeholder="1" bind:value={trainState.seed} />
    </label>
    <label class="row wide">
      <input type="checkbox" bind:checked={trainState.balanced} />
      Give rare classes equal weight
    </label>
  </fieldset>
</div>

<style>
  .pane {
    flex: none;
    width: 272px;
  }

  fieldset {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
    min-width: 0;
    padding: 0;
    border: 0;
  }

  .wide {
    grid-column: 1 / -1;
  }

  hr {
    margin: 6px 0 2px;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
