<script lang="ts" generics="Name extends string">
  let { names, selected = $bindable() }: { names: readonly Name[]; selected: Name } = $props();
</script>

<div class="toolbar">
  {#each names as name (name)}
    <button aria-pressed={name === selected} onclick={() => (selected = name)}>{name}</button>
  {/each}
</div>

<style>
  div {
    gap: 20px;
  }

  button {
    height: 38px;
    margin-bottom: -1px;
    color: var(--muted);
    font-weight: 500;
    outline-offset: -2px;
  }

  button:hover,
  [aria-pressed='true'] {
    color: var(--text);
  }

  [aria-pressed='true'] {
    box-shadow: inset 0 -2px var(--accent);
  }
</style>
