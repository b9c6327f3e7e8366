<!-- The dialog that stands in for the system's: a path, the folder's entries, and a footer that decides. -->
<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import type { SvelteSet } from 'svelte/reactivity';
  import type { FolderListing } from '../../app/api/folders.ts';
  import { FILE_TYPES, type FileKind, hasType, type SaveKind } from '../../preload/file-kinds.ts';
  import Icon from '../components/icon.svelte';
  import Notice from '../components/notice.svelte';
  import { desktop } from '../engine/transport.ts';
  import { countOf, formatBytes } from '../format.ts';
  import { fileChooser } from './file-chooser.svelte.ts';
  import type { FolderView } from './folder-view.svelte.ts';

  type Entry = FolderListing['entries'][number];

  interface Props {
    title: string;
    hint?: string;
    view: FolderView;
    kind: FileKind | SaveKind;
    /** The paths that are ticked, if several files can be chosen. */
    ticked?: SvelteSet<string>;
    ontyped: (path: string) => void;
    onfile: (entry: Entry) => void;
    onclose: () => void;
    footer: Snippet;
  }

  const MAX_ENTRIES = 1000;

  let { title, hint, view, kind, ticked, ontyped, onfile, onclose, footer }: Props = $props();

  let dialog: HTMLDialogElement;
  let field: HTMLInputElement;

  const listing = $derived(view.listing);
  const parent = $derived(listing.result?.parent);
  const entries = $derived(
    listing.result?.entries.filter(({ name, isFolder }) => isFolder || hasType(name, kind)) ?? [],
  );

  export const close = (): void => dialog?.close();

  // The entry that was pressed vanishes, and would take the keyboard's place with it.
  async function enter(path: string): Promise<void> {
    if (await view.show(path)) field?.focus();
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    ontyped(view.typed.trim());
  }

  onMount(() => {
    dialog.showModal();
    void view.show(fileChooser.lastFolder);
  });
</script>

<dialog bind:this={dialog} aria-label={title} {onclose}>
  <header>
    <h2>{title}</h2>
    {#if !desktop}<p class="muted">These are the files of the machine that runs Riparian.</p>{/if}
    <form class="field" onsubmit={submit}>
      <input bind:this={field} bind:value={view.typed} aria-label="Path" required spellcheck="false" />
      {#if hint}<small>{hint}</small>{/if}
    </form>
  </header>
  {#if listing.failure}<Notice tone="error" message={listing.failure.message} />{/if}
  <div class="entries">
    {#if parent}
      <button class="row entry muted" onclick={() => enter(parent)}><Icon name="up" />Parent folder</button>
    {/if}
    {#each entries.slice(0, MAX_ENTRIES) as entry (entry.path)}
      {@const { name, path, isFolder, bytes } = entry}
      {@const isTickable = ticked && !isFolder}
      <div class="row line">
        {#if isTickable}
          <input
            type="checkbox"
            aria-label="Select {name}"
            checked={ticked.has(path)}
            onchange={() => ticked.delete(path) || ticked.add(path)}
          />
        {/if}
        <button class="row entry" onclick={() => (isFolder ? enter(path) : onfile(entry))}>
          {#if !isTickable}<span class="muted"><Icon name={isFolder ? 'folder' : 'file'} /></span>{/if}
          <span class="truncate">{name}</span>
          {#if !isFolder}<span class="muted small number push-right">{formatBytes(bytes)}</span>{/if}
        </button>
      </div>
    {/each}
    {#if entries.length > MAX_ENTRIES}
      <p class="row entry muted">
        And {countOf(entries.length - MAX_ENTRIES, 'other')}. Type a path to open one.
      </p>
    {:else if listing.result && entries.length === 0}
      <p class="row entry muted">
        No file in this folder ends in .{FILE_TYPES[kind].extensions.join(', .')}.
      </p>
    {/if}
  </div>
  <footer class="dialog-footer">{@render footer()}</footer>
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    width: 620px;
    height: 520px;
  }

  header {
    padding: 16px var(--gutter) 12px;
    border-bottom: 1px solid var(--line);
  }

  h2 {
    font-size: 15px;
  }

  form {
    margin-top: 12px;
  }

  .entries {
    flex: 1;
    padding: 8px 12px;
    overflow-y: auto;
  }

  .line {
    gap: 0;
  }

  .line input {
    flex: none;
    margin: 0 1px 0 9px;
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
