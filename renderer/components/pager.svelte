<script lang="ts">
  import { formatCount } from '../format.ts';

  let { offset = $bindable(), size, total }: { offset: number; size: number; total: number } = $props();
</script>

{#if total > size}
  <div class="row push-right">
    <span class="muted small number">
      {formatCount(offset + 1)}–{formatCount(Math.min(offset + size, total))} of {formatCount(total)}
    </span>
    <button class="button compact" disabled={offset === 0} onclick={() => (offset -= size)}>Previous</button>
    <button class="button compact" disabled={offset + size >= total} onclick={() => (offset += size)}>
      Next
    </button>
  </div>
{/if}

<style>
  div {
    flex: none;
  }
</style>
