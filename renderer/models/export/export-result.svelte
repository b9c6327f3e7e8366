<!-- Where an exported file is, and how to use it. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Results } from '../../../app/api.ts';
  import { countOf, fileName, formatBytes } from '../../format.ts';

  let { result, onclose }: { result: Results['exportModel']; onclose: () => void } = $props();

  let dialog: HTMLDialogElement;
  let done: HTMLButtonElement;

  onMount(() => {
    dialog.showModal();
    done.focus({ preventScroll: true });
  });
</script>

<dialog bind:this={dialog} aria-label="Exported" {onclose}>
  <div class="pane">
    <div>
      <h2 class="truncate">Saved {fileName(result.path)}</h2>
      <p class="muted small">{result.path} ({formatBytes(result.bytes)})</p>
    </div>
    {#if result.usage === ''}
      <p>Open it in a browser. It needs no other file, and no network.</p>
    {:else}
      <div class="field">
        <span>How to use it</span>
        <pre class="code-block"><code>{result.usage}</code></pre>
      </div>
    {/if}
    {#each result.notes as note, index (index)}<p>{note}</p>{/each}
    {#if result.inputs.length > 0}
      <details open>
        <summary class="muted small">What to feed its {countOf(result.inputs.length, 'input')}</summary>
        <dl>
          {#each result.inputs as { name, feed }, index (index)}
            <dt>{name}</dt>
            <dd class="muted">{feed}</dd>
          {/each}
        </dl>
      </details>
    {/if}
  </div>
  <footer class="row dialog-footer">
    <button bind:this={done} class="button primary push-right" onclick={() => dialog.close()}>Done</button>
  </footer>
</dialog>

<style>
  dialog {
    width: 780px;
    overflow-wrap: anywhere;
  }

  h2 {
    font-size: 15px;
  }

  summary {
    cursor: pointer;
  }

  dl {
    display: grid;
    grid-template-columns: fit-content(35%) minmax(0, 1fr);
    gap: 4px 16px;
    margin-top: 6px;
  }
</style>
