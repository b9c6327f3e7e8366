<!-- Takes files and folders dropped anywhere on the desktop window. A browser does not tell their paths. -->
<script lang="ts">
  import { desktop } from '../engine/transport.ts';

  let { disabled }: { disabled: boolean } = $props();

  let hovering = $state(false);

  const isReady = (): boolean => !disabled && document.querySelector('dialog[open]') === null;

  function hover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hovering = isReady();
    event.dataTransfer.dropEffect = hovering && desktop ? 'copy' : 'none';
  }

  function drop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    hovering = false;
    if (files.length === 0) return;
    event.preventDefault();
    const paths = files.map((file) => desktop?.pathOf(file) ?? '').filter((path) => path !== '');
    if (paths.length > 0 && isReady()) desktop?.openFiles(paths.sort());
  }
</script>

<svelte:window ondragover={hover} ondragleave={() => (hovering = false)} ondrop={drop} />

{#if hovering}
  <div>
    {desktop
      ? 'Drop data files, a folder, a model or a recipe'
      : 'A browser does not tell where a file is. Choose it with “Open data”.'}
  </div>
{/if}

<style>
  div {
    position: fixed;
    z-index: 2;
    inset: 10px;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 10px;
    background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
    color: var(--accent);
    font-size: 16px;
    font-weight: 600;
    pointer-events: none;
  }
</style>
