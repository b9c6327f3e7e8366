<script lang="ts">
  import { onMount } from 'svelte';
  import { FILE_TYPES, SAVE_TITLES, type SaveKind } from '../../preload/file-kinds.ts';
  import { Task } from '../engine/task.svelte.ts';
  import { fileName } from '../format.ts';
  import FolderBrowser from './folder-browser.svelte';
  import { FolderView } from './folder-view.svelte.ts';

  let { kind, name, onclose }: { kind: SaveKind; name: string; onclose: (paths: string[]) => void } =
    $props();

  const view = new FolderView();
  const locating = new Task('locateFile');
  let browser: ReturnType<typeof FolderBrowser>;
  let field: HTMLInputElement;
  let chosen: string[] = [];

  /** The file that is in the way. The question about it ends when the name or the folder changes. */
  const taken = $derived(locating.result?.exists ? locating.result.path : null);

  $effect(() => {
    void [name, view.typed];
    locating.reset();
  });

  function choose(path: string): void {
    chosen = [path];
    browser?.close();
  }

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const file = /\.\w+$/.test(name.trim())
      ? name.trim()
      : `${name.trim()}.${FILE_TYPES[kind].extensions[0]}`;
    const found = await locating.run({ folder: view.typed.trim() || undefined, name: file });
    if (found && !found.exists) choose(found.path);
  }

  onMount(() => field.focus());
</script>

<FolderBrowser
  bind:this={browser}
  title={SAVE_TITLES[kind]}
  {view}
  {kind}
  ontyped={(path) => view.show(path)}
  onfile={(entry) => (name = entry.name)}
  onclose={() => onclose(chosen)}
>
  {#snippet footer()}
    {#if taken}
      <p role="alert">{fileName(taken)} is there already. Replace it, or choose another name.</p>
    {:else if locating.failure}
      <p class="danger" role="alert">{locating.failure.message}</p>
    {/if}
    <form class="row" onsubmit={save}>
      <label class="row muted">
        Name <input bind:this={field} bind:value={name} required pattern=".*\S.*" spellcheck="false" />
      </label>
      <button type="button" class="button" onclick={() => browser.close()}>Cancel</button>
      {#if taken}<button type="button" class="button danger" onclick={() => choose(taken)}>
          Replace
        </button>{/if}
      <button class="button primary" disabled={taken !== null}>Save</button>
    </form>
  {/snippet}
</FolderBrowser>

<style>
  p {
    margin-bottom: 8px;
    overflow-wrap: anywhere;
  }

  label,
  input {
    flex: 1;
    min-width: 0;
  }

  input {
    color: var(--text);
  }
</style>
