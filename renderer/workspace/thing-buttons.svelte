<script lang="ts">
  import Icon from '../components/icon.svelte';
  import { housekeeping } from './housekeeping.svelte.ts';
  import type { Thing } from './things.ts';

  let { thing, canDelete = true }: { thing: Thing; canDelete?: boolean } = $props();
</script>

{#snippet button(to: 'rename' | 'delete', verb: string)}
  <button
    type="button"
    class="icon-button"
    title="{verb} {thing.label}"
    disabled={to === 'delete' && !canDelete}
    onclick={() => (housekeeping.asking = { to, thing })}
  >
    <Icon name={to} />
  </button>
{/snippet}

<span>
  {#if thing.renaming}{@render button('rename', 'Rename')}{/if}
  {@render button('delete', 'Delete')}
</span>

<style>
  span {
    display: flex;
    flex: none;
    justify-content: end;
  }
</style>
