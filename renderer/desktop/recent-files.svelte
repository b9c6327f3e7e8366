<script lang="ts">
  import Icon from '../components/icon.svelte';
  import { dataState } from '../data/data-state.svelte.ts';
  import { desktop } from '../engine/transport.ts';
  import { fileName } from '../format.ts';
  import { desktopState } from './desktop-state.svelte.ts';

  /** More would not fit the smallest window. The menu has the rest. */
  const MOST_SHOWN = 4;

  const paths = $derived(desktopState.recentFiles.slice(0, MOST_SHOWN));
</script>

{#if paths.length > 0}
  <section aria-label="Recent files">
    <h2 class="muted small">Recent files</h2>
    {#each paths as path, index (index)}
      {@const name = fileName(path)}
      <button class="row" title={path} disabled={dataState.busy} onclick={() => desktop?.openFiles([path])}>
        <Icon name="file" size={14} />
        <span class="truncate name">{name}</span>
        <span class="muted small truncate push-right">{path.slice(0, -name.length - 1)}</span>
      </button>
    {/each}
  </section>
{/if}

<style>
  section {
    width: 420px;
    margin: 24px 0 -24px;
  }

  h2 {
    padding: 0 8px 4px;
  }

  button {
    width: 100%;
    height: 28px;
    padding: 0 8px;
    border-radius: 6px;
  }

  button:hover:enabled {
    background: var(--hover);
  }

  .name {
    flex: none;
    max-width: 60%;
  }
</style>
