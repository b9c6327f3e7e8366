<script lang="ts">
  import type { ValidRequest } from '../../../app/api.ts';
  import FormDialog from '../../components/form-dialog.svelte';
  import type { Task } from '../../engine/task.svelte.ts';
  import { fileChooser } from '../../files/file-chooser.svelte.ts';

  type Part = ValidRequest<'exportRun'>['part'];

  const PARTS: Record<Part, string> = {
    windows: 'Windows',
    predictions: 'Predictions that were kept',
    confusion: 'Confusion matrix',
    rejected: 'Rejected messages',
  };

  let { run, exporting, onclose }: { run: number; exporting: Task<'exportRun'>; onclose: () => void } =
    $props();

  let part = $state<Part>('windows');

  async function save(): Promise<boolean> {
    const out = await fileChooser.chooseSave('csv', `run-${run}-${part}.csv`);
    return out !== null && (await exporting.run({ run, part, out })) !== null;
  }

  function close(): void {
    if (exporting.running || exporting.failure) exporting.reset();
    onclose();
  }
</script>

<FormDialog
  title="Export run {run} as CSV"
  action={exporting.running ? 'Exporting…' : 'Export'}
  failure={exporting.failure?.message}
  onsubmit={save}
  onclose={close}
>
  <label class="field">
    <span>What to export</span>
    <select bind:value={part}>
      {#each Object.entries(PARTS) as [value, name] (value)}
        <option {value}>{name}</option>
      {/each}
    </select>
  </label>
</FormDialog>
