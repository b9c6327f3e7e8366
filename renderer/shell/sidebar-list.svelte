<script lang="ts" module>
  export interface SidebarItem {
    name: string;
    detail: string;
    selected: boolean;
    open: () => void;
  }
</script>

<script lang="ts">
  import Icon from '../components/icon.svelte';
  import LongName from '../components/long-name.svelte';
  import { desktop } from '../engine/transport.ts';

  interface Props {
    title: string;
    items: SidebarItem[];
    addLabel: string;
    addDisabled?: boolean;
    onadd: () => void;
    /** A second way to add, for what the system's file dialog cannot take. */
    browse?: { label: string; open: () => void };
  }

  let { title, items, addLabel, addDisabled = false, onadd, browse }: Props = $props();
</script>

<section class="fill" aria-label={title}>
  <div class="row heading muted">
    <h2>{title}</h2>
    {#if browse && desktop}
      <button
        class="add"
        title={browse.label}
        aria-label={browse.label}
        disabled={addDisabled}
        onclick={browse.open}
      >
        <Icon name="link" size={14} />
      </button>
    {/if}
    <button class="add" title={addLabel} aria-label={addLabel} disabled={addDisabled} onclick={onadd}>
      <Icon name="plus" size={14} />
    </button>
  </div>
  <div class="items">
    {#each items as { name, detail, selected, open }, index (index)}
      <button class="row item" title={name} aria-current={selected} onclick={open}>
        <LongName {name} />
        <span class="muted small number push-right">{detail}</span>
      </button>
    {:else}
      <p class="muted small">None yet</p>
    {/each}
  </div>
</section>

<style>
  .heading {
    gap: 0;
    padding: 0 2px 2px 8px;
  }

  h2 {
    flex: 1;
    font-size: 12px;
    font-weight: 500;
  }

  button {
    border-radius: 6px;
  }

  button:hover:enabled {
    background: var(--hover);
  }

  .add {
    display: flex;
    padding: 5px;
  }

  .items {
    overflow-y: auto;
  }

  .item {
    outline-offset: -2px;
    width: 100%;
    height: 28px;
    padding: 0 8px;
  }

  .item[aria-current='true'] {
    color: var(--accent);
    font-weight: 500;
  }

  p {
    padding: 4px 8px;
  }
</style>
