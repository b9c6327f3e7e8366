<script lang="ts">
  import { onMount } from 'svelte';
  import type { FileKind } from '../../preload/bridge.ts';
  import Icon from '../components/icon.svelte';
  import Notice from '../components/notice.svelte';
  import { Task } from '../engine/task.svelte.ts';
  import { countOf, formatBytes } from '../format.ts';
  import { fileChooser } from './file-chooser.svelte.ts';

  const KINDS = {
    data: { title: 'Open a CSV', pattern: /\.(csv|gz)$/i, none: 'No CSV files in this folder.' },
    model: { title: 'Open a model', pattern: /\.riparian$/i, none: 'No model files in this folder.' },
    pem: {
      title: 'Choose a PEM file',
      pattern: /\.(pem|crt|cer|key)$/i,
      none: 'No PEM files in this folder.',
    },
  };
  const MAX_ENTRIES = 1000;

  let { kind, onclose }: { kind: FileKind; onclose: (path: string | null) => void } = $props();

  const listing = new Task('listFolder');
  let dialog: HTMLDialogElement;
  let field: HTMLInputElement;
  let typed = $state('');
  let chosen: string | null = null;

  const parent = $derived(listing.result?.parent);
  const entries = $derived(
    listing.result?.entries.filter((entry) => entry.isFolder || KINDS[kind].pattern.test(entry.name)) ?? [],
  );

  async function browse(path: string | undefined): Promise<boolean> {
    const typedBefore = typed;
    const folder = await listing.run({ path });
    if (folder === null) return false;
    fileChooser.lastFolder = folder.path;
    if (typed === typedBefore) typed = folder.path;
    field?.focus();
    return true;
  }

  function choose(path: string): void {
    chosen = path;
    dialog.close();
  }

  /** What is not a folder is taken for a file, whatever its ending. */
  async function openTyped(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const path = typed.trim();
    if (!(await browse(path)) && listing.failure) choose(path);
  }

  onMount(() => {
    dialog.showModal();
    void browse(fileChooser.lastFolder);
  });
</script>

<dialog bind:this={dialog} aria-label={KINDS[kind].title} onclose={() => onclose(chosen)}>
  <header>
    <h2>{KINDS[kind].title}</h2>
    <p class="muted">These are the files of the machine that runs Riparian.</p>
    <form class="row" onsubmit={openTyped}>
      <input bind:this={field} bind:value={typed} aria-label="Path" required spellcheck="false" />
      <button class="button primary">Open</button>
      <button type="button" class="button" onclick={() => dialog.close()}>Cancel</button>
    </form>
  </header>
  {#if listing.failure}<Notice tone="error" message={listing.failure.message} />{/if}
  <div class="entries">
    {#if parent}
      <button class="row entry muted" onclick={() => browse(parent)}><Icon name="up" />Parent folder</button>
    {/if}
    {#each entries.slice(0, MAX_ENTRIES) as { name, path, isFolder, bytes }, index (index)}
      <button class="row entry" onclick={() => (isFolder ? browse(path) : choose(path))}>
        <span class="muted"><Icon name={isFolder ? 'folder' : 'file'} /></span>
        <span class="truncate">{name}</span>
        {#if !isFolder}<span class="muted small number push-right">{formatBytes(bytes)}</span>{/if}
      </button>
    {/each}
    {#if entries.length > MAX_ENTRIES}
      <p class="row entry muted">
        And {countOf(entries.length - MAX_ENTRIES, 'other')}. Type a path to open one.
      </p>
    {:else if listing.result && entries.length === 0}
      <p class="row entry muted">{KINDS[kind].none}</p>
    {/if}
  </div>
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    width: 620px;
    height: 480px;
  }

  header {
    padding: 16px var(--gutter);
    border-bottom: 1px solid var(--line);
  }

  h2 {
    font-size: 15px;
  }

  form {
    margin-top: 12px;
  }

  input {
    flex: 1;
  }

  .entries {
    flex: 1;
    padding: 8px 12px;
    overflow-y: auto;
  }

  .entry {
    width: 100%;
    height: 30px;
    padding: 0 8px;
    border-radius: 6px;
  }

  button.entry:hover {
    background: var(--hover);
  }
</style>
