<script lang="ts">
  /** `share` runs from 0 to 1. */
  let { share }: { share: number } = $props();
</script>

<span class="track" aria-hidden="true">
  {#if share > 0}<span class="bar" style:width="{share * 100}%"></span>{/if}
</span>

<style>
  .track {
    display: flex;
    flex: 1;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: color-mix(in srgb, var(--muted) 18%, transparent);
  }

  .bar {
    min-width: 2px;
    background: var(--chart);
  }
</style>
