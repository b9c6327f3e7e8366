<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    detail?: string;
    /** A path that does not fit loses its start. */
    isPath?: boolean;
    /** Stands before the title, such as the way back. */
    lead?: Snippet;
    children?: Snippet;
  }

  let { title, detail = '', isPath = false, lead, children }: Props = $props();
</script>

<header class="row">
  {@render lead?.()}
  <h1 class="truncate" {title}>{title}</h1>
  <p class="muted truncate" class:path={isPath} title={detail}><bdi>{detail}</bdi></p>
  {@render children?.()}
</header>

<style>
  header {
    flex: none;
    height: 52px;
    padding: 0 var(--gutter);
    border-bottom: 1px solid var(--line);
  }

  p {
    flex: 1;
    margin: 1px 12px 0 4px;
  }

  .path {
    direction: rtl;
    text-align: left;
  }
</style>
