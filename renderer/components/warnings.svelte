<script lang="ts">
  import { keyboardScroll } from './keyboard-scroll.ts';
  import Notice from './notice.svelte';

  let { messages, ondismiss }: { messages: string[]; ondismiss?: () => void } = $props();

  let expanded = $state(false);

  const folds = $derived(messages.length > (ondismiss ? 1 : 2));
  const shown = $derived(folds && !expanded ? messages.slice(0, 1) : messages);
</script>

<div {@attach keyboardScroll}>
  {#each shown as message, index (index)}
    <Notice tone="warning" {message}>
      {#if folds && index === 0}
        <button
          type="button"
          class="button compact"
          aria-expanded={expanded}
          onclick={() => (expanded = !expanded)}
        >
          {expanded ? 'Show fewer' : `Show ${messages.length - 1} more`}
        </button>
      {/if}
      {#if ondismiss && index === 0}
        <button type="button" class="button compact" onclick={ondismiss}>Dismiss</button>
      {/if}
    </Notice>
  {/each}
</div>

<style>
  div {
    flex: none;
    max-height: 25vh;
    overflow-y: auto;
  }
</style>
