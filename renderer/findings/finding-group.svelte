<script lang="ts">
  import type { FindingGroup } from '../../app/findings/types.ts';
  import type { DatasetInfo } from '../../app/store/types.ts';
  import Icon from '../components/icon.svelte';
  import { countOf, formatCount } from '../format.ts';
  import FindingRow from './finding-row.svelte';
  import { applyFirstRemedies, isOpen } from './remedies.ts';

  interface Props {
    group: FindingGroup;
    dataset: DatasetInfo;
    startsOpen: boolean;
    oncolumn: (name: string) => void;
  }

  let { group, dataset, startsOpen, oncolumn }: Props = $props();

  let chosen = $state<boolean | null>(null);

  const { findings } = $derived(group);
  const expanded = $derived(chosen ?? startsOpen);
  const open = $derived(findings.filter(isOpen));
  const gist = $derived(
    findings.length > 1 ? findings.flatMap(({ columns }) => columns).join(', ') : gistOfOne(),
  );
  /** The label of the remedy, if it is the only one of all that are open. */
  const shared = $derived.by(() => {
    const labels = open.map(({ remedies }) => (remedies.length === 1 ? remedies[0].label : null));
    return labels.every((label) => label === labels[0]) ? labels[0] : null;
  });

  function forSeveral(label: string, count: number): string {
    if (label === 'Drop column') return `Drop ${countOf(count, 'column')}`;
    return count === 2 ? `${label} in both` : `${label} in all ${formatCount(count)}`;
  }

  function gistOfOne(): string {
    const [{ columns, evidence }] = findings;
    return columns.length > 0 ? `${columns.join(', ')}: ${evidence}` : evidence;
  }
</script>

<section aria-label={group.title}>
  <header class="row">
    <button class="row toggle" aria-expanded={expanded} onclick={() => (chosen = !expanded)}>
      <span class="chevron"></span>
      <span class="severity {open.length > 0 ? group.severity : 'done'}">
        {open.length > 0 ? group.severity : 'Dealt with'}
      </span>
      <span class="title">
        {group.title}
        {#if findings.length > 1}<span class="muted figures">{formatCount(findings.length)}</span>{/if}
      </span>
      <span class="muted truncate">{expanded ? '' : gist}</span>
      {#if open.length === 0 && !expanded}<span class="push-right done">
          <Icon name="check" size={14} />
        </span>{/if}
    </button>
    {#if shared && (open.length > 1 || !expanded)}
      <button class="button compact" onclick={() => applyFirstRemedies(open, dataset)}>
        {open.length > 1 ? forSeveral(shared, open.length) : shared}
      </button>
    {/if}
  </header>
  {#if expanded}
    <div class="body">
      <p class="muted">{group.explanation}</p>
      <ul>
        {#each findings as finding (finding)}
          <FindingRow {finding} {dataset} {oncolumn} />
        {/each}
      </ul>
    </div>
  {/if}
</section>

<style>
  section {
    border-bottom: 1px solid var(--line);
  }

  header {
    padding-right: var(--far-gutter);
  }

  header:hover {
    background: var(--hover);
  }

  .toggle {
    flex: 1;
    height: 36px;
    padding-left: var(--gutter);
    outline-offset: -2px;
  }

  .chevron {
    flex: none;
    width: 6px;
    height: 6px;
    margin-right: 4px;
    border: solid var(--muted);
    border-width: 0 1.5px 1.5px 0;
    rotate: -45deg;
  }

  [aria-expanded='true'] .chevron {
    rotate: 45deg;
    translate: 0 -2px;
  }

  .severity {
    flex: none;
    width: 64px;
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
  }

  .severity::first-letter {
    text-transform: uppercase;
  }

  .serious {
    color: var(--danger);
  }

  .moderate {
    color: var(--warning);
  }

  .done {
    color: var(--accent);
  }

  .title {
    flex: none;
    min-width: 232px;
    font-weight: 600;
  }

  .title span {
    margin-left: 4px;
    font-weight: 400;
  }

  /* Under the title. */
  .body {
    padding: 2px var(--far-gutter) 4px calc(var(--gutter) + 90px);
  }

  ul {
    margin-top: 8px;
    padding: 0;
    list-style: none;
  }
</style>
