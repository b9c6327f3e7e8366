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

  interface Props {
    title: string;
    items: SidebarItem[];
    addLabel: string;
    addDisabled?: boolean;
    onadd: () => void;
  }

  let { title, items, addLabel, addDisabled = false, onadd }: Props = $props();
</script>

<section aria-label={title}>
  <div class="row heading muted">
    <h2>{title}</h2>
    <button
      class="add push-right"
      title={addLabel}
      aria-label={addLabel}
      disabled={addDisabled}
      onclick={onadd}
    >
      <Icon name="plus" size={14} />
    </button>
  </div>
  {#each items as { name, detail, selected, open }, index (index)}
    <button class="row item" title={name} aria-current={selected} onclick={open}>
      <span class="truncate">{name}</span>
      <span class="muted small number push-right">{detail}</span>
    </button>
  {:else}
    <p class="muted small">None yet</p>
  {/each}
</section>

<style>
  .heading {
    padding: 0 2px 2px 8px;
  }

  h2 {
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

  .item {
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
