<script lang="ts">
  import { onMount } from 'svelte';
  import Notice from '../components/notice.svelte';
  import CommandButton from '../commands/command-button.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import TaskProgress from '../components/task-progress.svelte';
  import Warnings from '../components/warnings.svelte';
  import { countOf, formatBytes } from '../format.ts';
  import DateQuestion from './date-question.svelte';
  import type { ImportDraft } from './import-draft.svelte.ts';
  import ImportOptions from './import-options.svelte';
  import PreviewTabs from './preview-tabs.svelte';

  /** Closes with the data set's name if it is to be imported. */
  let { draft, onclose }: { draft: ImportDraft; onclose: (name: string | null) => void } = $props();

  let dialog: HTMLDialogElement;
  let importButton: HTMLButtonElement;
  let name: string | null = null;

  const preview = $derived(draft.preview);
  const title = $derived(draft.dataset ? `Import options of ${draft.dataset.name}` : 'Import data');
  const source = $derived(draft.dataset?.source ?? draft.data.join(', '));
  const isInGoogleCloud = $derived(/(^|\s)gs:\/\//i.test(source));
  const isFaulty = $derived(Boolean(preview?.fault ?? draft.previewing.failure));
  // The date question takes the place of these columns' warnings.
  const asked = $derived(draft.columns.filter(({ dateOrderIsGuess }) => dateOrderIsGuess));
  const warnings = $derived(
    preview?.warnings.filter((warning) => !asked.some(({ name }) => warning.startsWith(`"${name}":`))) ?? [],
  );

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!(await draft.isImportable())) return;
    name = draft.request.name ?? preview?.name ?? source;
    dialog?.close();
  }

  onMount(() => {
    dialog.showModal();
    importButton.focus();
    draft.refresh();
    return () => draft.stop();
  });
</script>

<dialog
  bind:this={dialog}
  aria-label={title}
  aria-busy={draft.previewing.running}
  onclose={() => onclose(name)}
>
  <form class="fill" onsubmit={submit}>
    <header class="row">
      <h2 class="truncate">{title}</h2>
      <p class="muted truncate" title={source}>{source}</p>
      {#if preview}
        <span class="muted number">{countOf(preview.fileCount, 'file')} · {formatBytes(preview.bytes)}</span>
      {/if}
    </header>
    <div class="split">
      <div class="pane side-pane">
        {#if isInGoogleCloud}
          <label class="field">
            <div class="row">
              <input
                type="checkbox"
                checked={draft.read.cloudMetadata ?? false}
                onchange={({ currentTarget }) => draft.set({ cloudMetadata: currentTarget.checked })}
              />
              Use this cloud machine’s credentials
            </div>
            <small>Asks its metadata server. Only for a machine in Google Cloud.</small>
          </label>
        {/if}
        <ImportOptions {draft} />
      </div>
      <div class="fill">
        {#if draft.previewing.progress}<TaskProgress task={draft.previewing} title="Preview" />{/if}
        <TaskFailure task={draft.previewing} subject="The preview" onretry={() => draft.refresh()} />
        {#if preview}
          {#if preview.fault}<Notice tone="error" message={preview.fault} />{/if}
          <DateQuestion {draft} />
          <Warnings messages={warnings} />
          <PreviewTabs {draft} {preview} />
        {:else if draft.previewing.running}
          <p class="muted waiting">Reading the first rows…</p>
        {/if}
      </div>
    </div>
    <footer class="row">
      <CommandButton job={() => ({ method: 'importData', request: draft.request })} />
      <button type="button" class="button push-right" onclick={() => dialog.close()}>Cancel</button>
      <button bind:this={importButton} class="button primary" disabled={isFaulty}>
        {draft.dataset ? 'Import again' : 'Import'}
      </button>
    </footer>
  </form>
</dialog>

<style>
  dialog[open] {
    display: flex;
    width: 1160px;
    height: 660px;
  }

  header,
  footer {
    flex: none;
    padding: 12px var(--gutter);
  }

  header {
    gap: 12px;
    border-bottom: 1px solid var(--line);
  }

  h2 {
    font-size: 15px;
  }

  header p {
    flex: 1;
  }

  .waiting {
    margin: auto;
  }

  footer {
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
</style>
