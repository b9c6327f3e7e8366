<script lang="ts">
  import { modelState } from '../../models/model-state.svelte.ts';

  let { path = $bindable() }: { path: string } = $props();
</script>

<label class="field">
  <span>Model</span>
  <select required bind:value={path}>
    {#each modelState.choices as choice, index (index)}
      <option value={choice.path}>{choice.name}</option>
    {:else}
      <option value="">None yet</option>
    {/each}
  </select>
</label>
