<script lang="ts">
  import Icon from '../components/icon.svelte';
  import type { Pair } from './step-draft.ts';

  /** `list` is the id of the values to suggest. */
  let { label, list, pairs = $bindable() }: { label: string; list: string; pairs: Pair[] } = $props();

  function set(index: number, pair: Pair): void {
    pairs = pairs.map((other, at) => (at === index ? pair : other));
  }
</script>

<div class="field" role="group" aria-label={label}>
  <span>{label}</span>
  {#each pairs as [old, replacement], index (index)}
    <div class="row">
      <input
        {list}
        aria-label="Old value {index + 1}"
        placeholder="Old value"
        spellcheck="false"
        bind:value={() => old, (text) => set(index, [text, replacement])}
      />
      <span class="muted"><Icon name="next" size={14} /></span>
      <input
        {list}
        aria-label="New value {index + 1}"
        placeholder="New value, or empty for missing"
        spellcheck="false"
        bind:value={() => replacement, (text) => set(index, [old, text])}
      />
      <button
        type="button"
        class="icon-button"
        onclick={() => (pairs = pairs.filter((_, at) => at !== index))}
      >
        <Icon name="cross" size={14} label="Remove replacement {index + 1}" />
      </button>
    </div>
  {/each}
  <div>
    <button type="button" class="button compact" onclick={() => (pairs = [...pairs, ['', '']])}>
      Add a replacement
    </button>
  </div>
</div>

<style>
  input {
    flex: 1;
    min-width: 0;
  }
</style>
