<script lang="ts">
  import { trainState } from '../train/train-state.svelte.ts';

  let { columns }: { columns: string[] } = $props();
</script>

<label class="row">
  <span class="muted">Target</span>
  <select bind:value={() => trainState.target, (column) => trainState.predict(column)}>
    <option value="">None</option>
    {#each trainState.targetsAmong(columns) as column, index (index)}
      <option value={column}>{column}</option>
    {/each}
  </select>
</label>

<style>
  label {
    flex: none;
    margin-left: 12px;
  }

  select {
    width: 160px;
  }
</style>
