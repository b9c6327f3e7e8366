<script lang="ts">
  import InlineField from '../../data/inline-field.svelte';
  import QueryStatus from '../../data/query-status.svelte';
  import { Query } from '../../data/query.svelte.ts';
  import { formatCount } from '../../format.ts';
  import TreeBranch from './tree-branch.svelte';

  let { model, trees }: { model: string; trees: number } = $props();

  let tree = $state(0);
  let path = $state.raw<boolean[]>([]);
  let drawing: HTMLElement;

  const query = new Query('drawTree', () => ({ model, tree, path }));
  const trail = $derived(query.result?.trail ?? []);

  /** The button that was pressed vanishes, and would take the keyboard's place with it. */
  function open(wanted: boolean[]): void {
    path = wanted;
    drawing.focus();
  }
</script>

<div class="toolbar">
  {#if trees > 1}
    <InlineField label="Tree">
      <select bind:value={tree} onchange={() => (path = [])}>
        {#each { length: trees }, index (index)}<option value={index}>{index + 1}</option>{/each}
      </select>
    </InlineField>
  {/if}
  <p class="muted small truncate">
    {trees > 1 ? `One of ${formatCount(trees)} trees that vote.` : ''}
    A leaf shows its largest class, and that class's share of its training rows.
  </p>
  {#if path.length > 0}
    <button class="button compact push-right" onclick={() => open(path.slice(0, -1))}>Up</button>
    <button class="button compact" onclick={() => open([])}>Root</button>
  {/if}
</div>
{#if trail.length > 0}
  <ol class="row" aria-label="Splits above">
    {#each trail as { subject, test, answer }, depth (depth)}
      <li>
        <button class="tag row" title="{subject} {test}" onclick={() => open(path.slice(0, depth))}>
          <span class="truncate">{subject} {test}</span><strong>{answer ? 'yes' : 'no'}</strong>
        </button>
      </li>
    {/each}
  </ol>
{/if}
<section class="drawing" aria-label="Tree" tabindex="-1" bind:this={drawing}>
  {#if query.result}<div><TreeBranch node={query.result.top} onopen={open} /></div>{/if}
</section>
<QueryStatus {query} title="Drawing the tree" />

<style>
  ol {
    flex: none;
    flex-wrap: wrap;
    gap: 4px;
    padding: 8px var(--gutter) 0;
    list-style: none;
  }

  .tag {
    max-width: 250px;
  }

  .drawing {
    flex: 1;
    min-height: 0;
    padding: 12px var(--gutter);
    overflow: auto;
    outline: none;
  }

  .drawing > div {
    display: flex;
    align-items: center;
    width: max-content;
  }
</style>
