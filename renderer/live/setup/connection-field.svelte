<script lang="ts">
  import { kafkaState } from '../../kafka/kafka-state.svelte.ts';
  import { workspace } from '../../shell/workspace.svelte.ts';
  import { liveOptions as options } from './live-options.svelte.ts';
</script>

<div class="field-row">
  <label class="field">
    <span>Connection</span>
    <select
      required
      bind:value={() => options.connection?.name ?? '', (name) => (options.chosenConnection = name)}
    >
      {#each workspace.connections as { name } (name)}
        <option value={name}>{name}</option>
      {:else}
        <option value="">None yet</option>
      {/each}
    </select>
  </label>
  <button type="button" class="button" onclick={() => kafkaState.edit(options.connection ?? null)}>
    {options.connection ? 'Edit' : 'Add'}
  </button>
</div>
