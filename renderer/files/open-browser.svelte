<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { type FileKind, OPEN_TITLES } from '../../preload/file-kinds.ts';
  import { countOf } from '../format.ts';
  import { isAddress } from './address.ts';
  import FolderBrowser from './folder-browser.svelte';
  import { FolderView } from './folder-view.svelte.ts';

  const HINTS: Partial<Record<FileKind, string>> = {
    data: 'Type a path, a pattern such as /data/2024-*.csv, or an https:// or gs:// address.',
    model: 'Type a path, or an https:// or gs:// address.',
  };

  let { kind, onclose }: { kind: FileKind; onclose: (paths: string[]) => void } = $props();

  const view = new FolderView();
  const ticked = new SvelteSet<string>();
  let browser: ReturnType<typeof FolderBrowser>;
  let chosen: string[] = [];

  const folder = $derived(view.listing.result?.path);
  const isTyping = $derived(view.typed.trim() !== '' && view.typed !== folder);

  function choose(paths: string[]): void {
    chosen = paths;
    browser?.close();
  }

  /** What is not a folder is taken for a file, whatever its ending. */
  async function openTyped(path: string): Promise<void> {
    if (isAddress(path) || (!(await view.show(path)) && view.listing.failure)) choose([path]);
  }
</script>

<FolderBrowser
  bind:this={browser}
  title={OPEN_TITLES[kind]}
  hint={HINTS[kind]}
  {view}
  {kind}
  ticked={kind === 'data' ? ticked : undefined}
  ontyped={openTyped}
  onfile={({ path }) => (ticked.size > 0 ? ticked.delete(path) || ticked.add(path) : choose([path]))}
  onclose={() => onclose(chosen)}
>
  {#snippet footer()}
    <div class="row">
      {#if kind === 'data' && folder}
        <button class="button" onclick={() => choose([folder])}>Open this whole folder</button>
      {/if}
      <button class="button push-right" onclick={() => browser.close()}>Cancel</button>
      {#if ticked.size > 0}
        <button class="button primary" onclick={() => choose([...ticked].sort())}>
          Open {countOf(ticked.size, 'file')}
        </button>
      {:else}
        <button class="button primary" disabled={!isTyping} onclick={() => openTyped(view.typed.trim())}>
          Open
        </button>
      {/if}
    </div>
  {/snippet}
</FolderBrowser>
