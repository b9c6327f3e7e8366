<!-- Reports each key, and does not let the answer overwrite what is being typed. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends HTMLInputAttributes {
    value: string;
    ontype: (text: string) => void;
  }

  let { value, ontype, ...attributes }: Props = $props();

  let typed = $state<string | null>(null);
</script>

<input
  title={value}
  {...attributes}
  value={typed ?? value}
  spellcheck="false"
  oninput={({ currentTarget }) => ontype((typed = currentTarget.value))}
  onblur={() => (typed = null)}
/>
