<script lang="ts">
  import Notice from './notice.svelte';

  let { messages }: { messages: string[] } = $props();
</script>

<div>
  {#each messages as message, index (index)}
    <Notice tone="warning" {message} />
  {/each}
</div>

<style>
  div {
    flex: none;
    max-height: 25vh;
    overflow-y: auto;
  }
</style>
