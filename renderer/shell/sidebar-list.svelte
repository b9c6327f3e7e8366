<script lang="ts" module>
  export interface SidebarItem {
    name: string;
    /** Tells it from others of a like name. */
    note?: string;
    detail: string;
    selected: boolean;
    open: () => void;
  }
</script>

<script lang="ts">
  import Icon from '../components/icon.svelte';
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

  const reveal = (item: HTMLElement): void => item.scrollIntoView({ block: 'nearest' });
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
    {#each items as { name, note, detail, selected, open }, index (index)}
      <button
        class="row item"
        title={name}
        aria-current={selected}
        onclick={open}
        {@attach selected && reveal}
      >
        <span class="name">{name} <span class="muted small">{note}</span></span>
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

  /* A line at an edge says that the list goes on. The first two layers scroll, and cover it at the ends. */
  .items {
    --cover: linear-gradient(var(--panel) 0 0);
    --edge: linear-gradient(var(--line-strong) 0 0);
    overflow-y: auto;
    background:
      var(--cover) top / 100% 3px no-repeat local,
      var(--cover) bottom / 100% 3px no-repeat local,
      var(--edge) top / 100% 1px no-repeat,
      var(--edge) bottom / 100% 1px no-repeat;
  }

  .item {
    outline-offset: -2px;
    width: 100%;
    align-items: baseline;
    padding: 6px 8px;
    line-height: 16px;
  }

  /* Names that are made for the user differ at their ends, so they wrap. */
  .name {
    display: -webkit-box;
    overflow: hidden;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }

  .name span {
    display: inline-block;
    font-weight: 400;
  }

  .item[aria-current='true'] {
    background: color-mix(in srgb, var(--accent) 7%, transparent);
    color: var(--accent);
  }

  p {
    padding: 4px 8px;
  }
</style>
