<script lang="ts">
  import type { ExportFormat } from '../../../app/export/formats.ts';
  import { FILE_TYPES } from '../../../preload/file-kinds.ts';
  import CommandButton from '../../commands/command-button.svelte';
  import FormDialog from '../../components/form-dialog.svelte';
  import TaskProgress from '../../components/task-progress.svelte';
  import { Task } from '../../engine/task.svelte.ts';
  import { fileChooser } from '../../files/file-chooser.svelte.ts';
  import { modelState } from '../model-state.svelte.ts';
  import ExportResult from './export-result.svelte';
  import { FORMAT_CHOICES } from './format-choices.ts';

  interface Props {
    path: string;
    name: string;
    learner: string;
    onclose: () => void;
  }

  let { path, name, learner, onclose }: Props = $props();

  const exporting = new Task('exportModel');
  let format = $state<ExportFormat>('riparian');
  const { kind } = $derived(FORMAT_CHOICES[format]);
  const suggested = $derived(`${name.replace(/\.riparian$/i, '')}.${FILE_TYPES[kind].extensions[0]}`);

  /** The result takes the form's place, so the form never closes itself. */
  async function save(): Promise<boolean> {
    const out = await fileChooser.chooseSave(kind, suggested);
    if (out !== null) await exporting.run({ model: path, format, out });
    return false;
  }

  function close(): void {
    exporting.reset();
    onclose();
  }
</script>

{#if exporting.result}
  <ExportResult result={exporting.result} onclose={close} />
{:else}
  <FormDialog
    title="Export {name}"
    action="Save as…"
    dismissal={exporting.running ? 'Close' : 'Cancel'}
    failure={exporting.fault}
    width={620}
    onsubmit={save}
    onclose={close}
  >
    <div class="formats" role="radiogroup" aria-label="Format">
      {#each Object.entries(FORMAT_CHOICES) as [value, { title, purpose, kind }] (value)}
        {@const disabled = exporting.running || (value === 'ml-cart' && learner !== 'cart')}
        <label class:disabled>
          <input type="radio" name="format" {value} {disabled} bind:group={format} />
          <strong>{title}</strong>
          <code class="muted">.{FILE_TYPES[kind].extensions[0]}</code>
          <span class="muted small">{purpose}</span>
        </label>
      {/each}
    </div>
    {#snippet status()}<TaskProgress task={exporting} title="Exporting" />{/snippet}
    {#snippet buttons()}
      <CommandButton
        job={() => ({
          method: 'exportModel',
          request: { model: modelState.referenceTo(path), format, out: suggested },
        })}
      />
    {/snippet}
  </FormDialog>
{/if}

<style>
  .formats {
    display: grid;
    gap: 6px;
  }

  label {
    display: grid;
    grid-template-columns: auto 1fr auto;
    align-items: center;
    gap: 0 10px;
    padding: 9px 12px;
    border: 1px solid var(--line);
    border-radius: 6px;
    cursor: pointer;
  }

  label:has(:checked) {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  .disabled {
    color: var(--muted);
    cursor: default;
  }

  input[type='radio'] {
    height: 14px;
    accent-color: var(--accent);
  }

  strong {
    font-weight: 500;
  }

  span {
    grid-column: 2 / -1;
  }
</style>
