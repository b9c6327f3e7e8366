<!-- Takes a file dropped anywhere on the desktop window. A browser does not tell a file's path. -->
<script lang="ts">
  import { desktop } from '../engine/transport.ts';

  let { disabled, ondrop }: { disabled: boolean; ondrop: (path: string) => void } = $props();

  let hovering = $state(false);

  function hover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hovering = desktop !== undefined && !disabled;
    event.dataTransfer.dropEffect = hovering ? 'copy' : 'none';
  }

  function drop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0];
    hovering = false;
    if (!file) return;
    event.preventDefault();
    const path = desktop?.pathOf(file);
    if (path && !disabled) ondrop(path);
  }
</script>

<svelte:window ondragover={hover} ondragleave={() => (hovering = false)} ondrop={drop} />

{#if hovering}<div>Drop a CSV to import it</div>{/if}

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
