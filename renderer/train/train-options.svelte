<script lang="ts">
  import type { DatasetInfo } from '../../app/store/types.ts';
  import { recipeState } from '../recipe/recipe-state.svelte.ts';
  import LearnerFields from './learner-fields.svelte';
  import RowFields from './row-fields.svelte';
  import { trainState } from './train-state.svelte.ts';

  let { dataset }: { dataset: DatasetInfo } = $props();

  const columns = $derived(recipeState.outcomes.at(-1)?.columns.map(({ name }) => name) ?? dataset.columns);
</script>

<div class="pane side-pane">
  <label class="field">
    <span>Column to predict</span>
    {#if trainState.form.findsClusters}
      <select disabled><option>None, for clusters</option></select>
    {:else}
      <select bind:value={() => trainState.target, (column) => trainState.selectTarget(column)}>
        <option value="" disabled>Choose a column</option>
        {#each trainState.targetsAmong(columns) as column, index (index)}
          <option value={column}>{column}</option>
        {/each}
      </select>
    {/if}
  </label>

  <fieldset class="fields" aria-label="Options" onchange={() => trainState.plan()}>
    <LearnerFields />
    <hr />
    <RowFields {dataset} />
  </fieldset>
</div>
