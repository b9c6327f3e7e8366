<script lang="ts" generics="Name extends string">
  import { formatCompact } from '../format.ts';

  interface Props {
    names: readonly Name[];
    selected: Name;
    /** How many things in a tab want attention. */
    counts?: Partial<Record<Name, number>>;
    /** How many things a tab holds, which is no cause for concern. */
    sizes?: Partial<Record<Name, number>>;
    note?: string;
  }

  let { names, selected = $bindable(), counts, sizes, note }: Props = $props();
</script>

<div class="toolbar">
  {#each names as name (name)}
    <button type="button" aria-pressed={name === selected} onclick={() => (selected = name)}>
      {name}
      {#if counts?.[name]}<span class="tag warning">{formatCompact(counts[name])}</span>{/if}
      {#if sizes?.[name]}<span class="tag">{formatCompact(sizes[name])}</span>{/if}
    </button>
  {/each}
  {#if note}<p class="muted small truncate push-right" title={note}>{note}</p>{/if}
</div>

<style>
  div {
    gap: 20px;
  }

  button {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    height: 38px;
    margin-bottom: -1px;
    color: var(--muted);
    font-weight: 500;
    outline-offset: -2px;
  }

  .tag {
    padding-block: 0;
  }

  button:hover,
  [aria-pressed='true'] {
    color: var(--text);
  }

  [aria-pressed='true'] {
    box-shadow: inset 0 -2px var(--accent);
  }
</style>
