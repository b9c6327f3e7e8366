<script lang="ts">
  import { dataState } from '../data/data-state.svelte.ts';
  import { modelState } from '../models/model-state.svelte.ts';
  import { openReplayFile } from '../shell/actions.ts';
  import { workspace } from '../shell/workspace.svelte.ts';
  import { liveState } from './live-state.svelte.ts';
  import { describeWindowSize, WINDOW_SIZES } from './window-sizes.ts';
</script>

<fieldset aria-label="Options" disabled={liveState.monitoring.running}>
  <label class="field">
    <span>Model</span>
    <select bind:value={() => liveState.model?.path ?? '', (path) => (liveState.chosenModel = path)}>
      {#each modelState.choices as { name, path }, index (index)}
        <option value={path}>{name}</option>
      {/each}
    </select>
  </label>
  <div class="row source">
    <label class="field">
      <span>Data to replay</span>
      <select bind:value={() => liveState.dataset?.name ?? '', (name) => (liveState.chosenData = name)}>
        {#each workspace.datasets as { name }, index (index)}
          <option value={name}>{name}</option>
        {/each}
      </select>
    </label>
    <button type="button" class="button" disabled={dataState.busy} onclick={openReplayFile}>
      Open a file
    </button>
  </div>
  <label class="field">
    <span>Rows a second</span>
    <input type="number" min="1" placeholder="Full speed" bind:value={liveState.rate} />
  </label>
  <label class="field">
    <span>Window</span>
    <select bind:value={liveState.windowSize}>
      {#each WINDOW_SIZES as size (size)}
        <option value={size}>{describeWindowSize(size)}</option>
      {/each}
    </select>
  </label>
</fieldset>

<style>
  fieldset {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 4fr) 130px 130px;
    gap: 16px;
    min-width: 0;
    padding: 10px var(--gutter) 12px;
    border: 0;
    border-bottom: 1px solid var(--line);
    opacity: 1;
  }

  .source {
    align-items: flex-end;
  }

  .source .field {
    flex: 1;
  }
</style>
