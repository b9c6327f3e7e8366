<!-- A labelled control that fits in a toolbar. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, children }: { label: string; children: Snippet } = $props();
</script>

<label class="row">
  <span class="muted small">{label}</span>
  {@render children()}
</label>

<style>
  label {
    flex: none;
    gap: 6px;
  }

  label > :global(:is(select, input[type])) {
    max-width: 220px;
    height: 26px;
    font-size: 12px;
  }
</style>
