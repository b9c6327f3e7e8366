<script lang="ts">
  import Pager from '../components/pager.svelte';
  import { countOf, formatCompact, formatCount } from '../format.ts';
  import { confusionPage, type Confusion } from './confusion-page.ts';

  const PAGE_SIZE = 12;
  const OTHERS = 'Others';
  /** Longer labels stand upright above their column. */
  const LEVEL_LABEL_LENGTH = 5;

  let { metrics }: { metrics: Confusion } = $props();

  let offset = $state(0);

  const { labels, counts } = $derived(confusionPage(metrics, offset, PAGE_SIZE));
  const roomy = $derived(counts.length <= 5);
  const upright = $derived(!roomy && labels.some((label) => label.length > LEVEL_LABEL_LENGTH));
  const nameAt = (index: number): string => labels[index] ?? OTHERS;
</script>

<div class="fill">
  <div class="toolbar">
    <p class="muted truncate">Actual class down, predicted across. Largest classes first.</p>
    <Pager bind:offset size={PAGE_SIZE} total={metrics.classes.length} />
  </div>
  <div class="pane">
    <table class:roomy aria-label="Confusion matrix">
      <thead>
        <tr>
          <td></td>
          {#each counts.keys() as index (index)}
            <th scope="col" title={nameAt(index)}>
              <div class="truncate" class:upright>{nameAt(index)}</div>
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each counts as row, actual (actual)}
          {@const total = row.reduce((sum, count) => sum + count)}
          <tr>
            <th scope="row" title={nameAt(actual)}><div class="truncate">{nameAt(actual)}</div></th>
            {#each row as count, predicted (predicted)}
              {#if count === 0 || Math.min(actual, predicted) === labels.length}
                <td class="cell"></td>
              {:else}
                <!-- The root keeps a rare mistake visible beside a full diagonal. -->
                <td
                  class="cell {actual === predicted ? 'right' : 'wrong'}"
                  style:--strength="{8 + 47 * Math.sqrt(count / total)}%"
                  title="{countOf(count, 'row')} of {nameAt(actual)} predicted as {nameAt(predicted)}"
                >
                  {roomy ? formatCount(count) : formatCompact(count)}
                </td>
              {/if}
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</div>

<style>
  table {
    --cell-width: 42px;
    align-self: flex-start;
    border-spacing: 2px;
    font-size: 11px;
  }

  .roomy {
    --cell-width: 104px;
    font-size: 13px;
  }

  th {
    padding: 0;
    color: var(--muted);
    font-weight: 500;
  }

  thead th {
    max-width: var(--cell-width);
    padding-bottom: 4px;
    vertical-align: bottom;
  }

  tbody th {
    max-width: 130px;
    padding-right: 8px;
    text-align: right;
  }

  .upright {
    max-height: 84px;
    margin: auto;
    rotate: 180deg;
    text-align: left;
    writing-mode: vertical-rl;
  }

  .cell {
    width: var(--cell-width);
    height: calc(var(--cell-width) * 0.64);
    border-radius: 3px;
    background: color-mix(in srgb, var(--muted) 6%, transparent);
    font-variant-numeric: tabular-nums;
    text-align: center;
  }

  .right {
    background: color-mix(in srgb, var(--chart) var(--strength), transparent);
  }

  .wrong {
    background: color-mix(in srgb, var(--danger) var(--strength), transparent);
  }
</style>
