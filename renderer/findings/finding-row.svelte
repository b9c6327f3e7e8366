<script lang="ts">
  import type { Finding } from '../../app/findings/types.ts';
  import type { DatasetInfo } from '../../app/store/types.ts';
  import Icon from '../components/icon.svelte';
  import { countOf, formatCount } from '../format.ts';
  import { apply, resolutionOf } from './remedies.ts';

  interface Props {
    finding: Finding;
    dataset: DatasetInfo;
    oncolumn: (name: string) => void;
  }

  let { finding, dataset, oncolumn }: Props = $props();

  const resolution = $derived(resolutionOf(finding));
  // The first button is the same element either way, so that it keeps the focus.
  const actions = $derived(
    resolution
      ? [{ label: 'Undo', act: resolution.undo }]
      : finding.remedies.map((remedy) => ({ label: remedy.label, act: () => apply([remedy], dataset) })),
  );
</script>

<li aria-label={finding.columns.join(', ') || undefined}>
  <div class="columns">
    {#each finding.columns as name (name)}
      <button class="truncate" title="Show the column {name}" onclick={() => oncolumn(name)}>{name}</button>
    {:else}
      {countOf(finding.rows, 'row')}
    {/each}
  </div>
  <div class="evidence figures" class:muted={resolution}>
    {finding.evidence}
    {#if finding.sampled}<span class="tag" title="Judged on a sample of the rows">sample</span>{/if}
    {#if finding.needsJudgement && finding.remedies.length > 0}<span
        class="tag"
        title="Only someone who knows the data can say"
      >
        your call
      </span>{/if}
    {#if finding.examples.length > 0}
      <div class="examples">
        {#each finding.examples as { value, count }, index (index)}
          <span class="row">
            <code class="truncate">{value}</code><span class="muted small">×{formatCount(count)}</span>
          </span>
        {/each}
      </div>
    {/if}
  </div>
  <div class="row actions">
    {#if resolution}<span class="done small"><Icon name="check" size={14} /> {resolution.text}</span>{/if}
    {#each actions as { label, act }, index (index)}
      <button class="button compact" onclick={act}>{label}</button>
    {/each}
  </div>
</li>

<style>
  li {
    display: grid;
    grid-template-columns: minmax(0, 232px) minmax(160px, 1fr) auto;
    align-items: baseline;
    gap: 8px;
    padding: 6px 0;
    border-top: 1px solid var(--line);
  }

  .columns button {
    display: block;
    max-width: 100%;
    color: var(--accent);
    font-weight: 500;
  }

  .columns button:hover {
    text-decoration: underline;
  }

  .evidence {
    overflow-wrap: anywhere;
  }

  .tag {
    display: inline-block;
    padding-block: 0;
  }

  .examples {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 12px;
    margin-top: 4px;
  }

  .examples .row {
    gap: 4px;
    white-space: nowrap;
  }

  code {
    max-width: 200px;
    padding: 1px 5px;
    border-radius: 4px;
    background: var(--hover);
  }

  .actions {
    justify-content: end;
    min-width: 164px;
  }

  .done {
    color: var(--accent);
    white-space: nowrap;
  }
</style>
