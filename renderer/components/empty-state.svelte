<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon, { type IconName } from './icon.svelte';

  interface Props {
    icon: IconName;
    title: string;
    text?: string;
    /** The next step. */
    children?: Snippet;
  }

  let { icon, title, text, children }: Props = $props();
</script>

<div class="fill empty">
  <span class="muted"><Icon name={icon} size={24} /></span>
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  <div class="row">{@render children?.()}</div>
</div>

<style>
  .empty {
    align-items: center;
    justify-content: center;
    padding: var(--gutter);
    text-align: center;
  }

  h2 {
    margin: 10px 0 4px;
    font-size: 14px;
  }

  p {
    max-width: 380px;
    margin-bottom: 16px;
    text-wrap: balance;
  }
</style>
