<script lang="ts">
  import type { TreeNode } from '../../../app/explain/types.ts';
  import Icon from '../../components/icon.svelte';
  import { countOf, formatPercent } from '../../format.ts';
  import TreeBranch from './tree-branch.svelte';

  let { node, onopen }: { node: TreeNode; onopen: (path: boolean[]) => void } = $props();
</script>

{#if node.type === 'split'}
  <div class="node split-node" title="{node.subject} {node.test}">
    <strong class="truncate">{node.subject}</strong>
    <span>{node.test}</span>
  </div>
  <ul>
    <li><small class="muted">yes</small><TreeBranch node={node.yes} {onopen} /></li>
    <li><small class="muted">no</small><TreeBranch node={node.no} {onopen} /></li>
  </ul>
{:else if node.type === 'leaf'}
  {@const [{ label, probability }] = node.chances}
  <div
    class="node row leaf"
    title={node.chances.map((chance) => `${chance.label}: ${formatPercent(chance.probability)}`).join('\n')}
  >
    <strong class="truncate">{label}</strong>
    <span class="muted figures">{formatPercent(probability)}</span>
  </div>
{:else}
  <button class="button compact" onclick={() => onopen(node.path)}>
    {countOf(node.leaves, 'leaf', 'leaves')}
    <Icon name="next" size={12} />
  </button>
{/if}

<style>
  .node {
    flex: none;
    padding: 2px 8px;
    border-radius: 6px;
    font-size: 12px;
    line-height: 1.3;
  }

  .split-node {
    display: grid;
    width: 176px;
    margin: 2px 0;
    border: 1px solid var(--line-strong);
  }

  .split-node span {
    display: -webkit-box;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
    overflow: hidden;
    overflow-wrap: anywhere;
  }

  .leaf {
    max-width: 176px;
    height: 22px;
    background: var(--accent-soft);
  }

  strong {
    font-weight: 600;
  }

  button.compact {
    height: 22px;
  }

  ul {
    --joint: 1px solid var(--line-strong);
    padding: 0 0 0 10px;
    background: linear-gradient(var(--line-strong) 0 0) left / 10px 1px no-repeat;
    list-style: none;
  }

  li {
    position: relative;
    display: flex;
    align-items: center;
    min-height: 27px;
    padding-left: 30px;
  }

  li::before {
    position: absolute;
    left: 0;
    width: 30px;
    height: 50%;
    border-left: var(--joint);
    content: '';
  }

  li:first-child::before {
    top: 50%;
    border-top: var(--joint);
  }

  li:last-child::before {
    top: 0;
    border-bottom: var(--joint);
  }

  small {
    position: absolute;
    left: 5px;
    padding: 0 2px;
    background: var(--background);
    font-size: 10px;
  }
</style>
