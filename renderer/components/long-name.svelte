<!-- A name that loses its middle when it does not fit, since long names often differ only at their ends. -->
<script lang="ts">
  const LONGEST_WHOLE = 20;
  const TAIL = 7;

  let { name }: { name: string } = $props();

  const letters = $derived([...name]);
</script>

{#if letters.length > LONGEST_WHOLE}
  <span class="truncate long">
    <span class="truncate head">{letters.slice(0, -TAIL).join('')}</span>{letters.slice(-TAIL).join('')}
  </span>
{:else}
  <span class="truncate">{name}</span>
{/if}

<style>
  .long {
    display: block;
    flex: 1;
    text-overflow: clip;
    white-space: pre;
  }

  /* Inline, so that the name is copied in one piece. */
  .head {
    display: inline-block;
    max-width: calc(100% - 7ch);
    vertical-align: bottom;
    white-space: pre;
  }
</style>
