<script lang="ts">
  import type { DatasetInfo } from '../../app/store/types.ts';
  import Icon from '../components/icon.svelte';
  import { Task } from '../engine/task.svelte.ts';
  import { fileChooser } from '../files/file-chooser.svelte.ts';
  import { fileName } from '../format.ts';

  let { dataset, target }: { dataset: DatasetInfo; target: string } = $props();

  const exporting = new Task('exportProfile');

  let exported = $state('');

  const { failure, result } = $derived(
    exported === dataset.name ? exporting : { failure: null, result: null },
  );

  async function save(): Promise<void> {
    const out = await fileChooser.chooseSave('html', `${dataset.name}-profile.html`);
    if (out === null) return;
    exported = dataset.name;
    exporting.reset();
    await exporting.run({ data: dataset.name, target: target || undefined, out });
  }
</script>

{#if failure && failure.kind !== 'cancelled'}
  <span class="danger small failure" role="alert">{failure.message}</span>
{:else if result}
  <span class="muted small truncate" role="status" title={result.path}>
    <Icon name="check" size={14} /> Saved {fileName(result.path)}
  </span>
{/if}
<button class="button" onclick={() => (exporting.running ? exporting.cancel() : save())}>
  {exporting.running ? 'Cancel export' : 'Export report'}
</button>

<style>
  span {
    max-width: 280px;
  }

  .failure {
    max-height: 3em;
    overflow-y: auto;
    overflow-wrap: anywhere;
  }
</style>
