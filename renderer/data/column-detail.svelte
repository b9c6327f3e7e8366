<script lang="ts">
  import type { ColumnProfile } from '../../app/profile/types.ts';
  import type { DatasetInfo } from '../../app/store/types.ts';
  import RankingChart from '../charts/ranking-chart.svelte';
  import Facts from '../components/facts.svelte';
  import { keyboardScroll } from '../components/keyboard-scroll.ts';
  import { countOf, formatCompact, formatCount, formatPercent } from '../format.ts';
  import { predictColumn } from '../shell/actions.ts';
  import HistogramChart from './histogram-chart.svelte';
  import { formatMeasure } from './measure-format.ts';
  import SpellingEditor from './spelling-editor.svelte';

  let { dataset, column, rows }: { dataset: DatasetInfo; column: ColumnProfile; rows: number } = $props();

  const describeRows = (count: number): string => `${countOf(count, 'row')} (${formatPercent(count / rows)})`;

  const facts = $derived.by(() => {
    const { kind, missing, distinct, malformed, histogram } = column;
    const facts: [string, string][] = [
      ['Distinct', formatCount(distinct)],
      ['Missing', missing === 0 ? 'None' : describeRows(missing)],
    ];
    if (malformed > 0) facts.push([`Not a ${kind}`, describeRows(malformed)]);
    if (histogram) {
      facts.push(['Range', `${formatMeasure(kind, histogram.min)} to ${formatMeasure(kind, histogram.max)}`]);
      facts.push(['Mean', formatMeasure(kind, histogram.mean)]);
    }
    return facts;
  });
</script>

<section class="pane" aria-label="Selected column" {@attach keyboardScroll}>
  <div class="row">
    <h2 class="truncate" title={column.name}>{column.name}</h2>
    {#if column.distinct > 1 && column.kind !== 'identifier'}
      <button class="button compact push-right" onclick={() => predictColumn(column.name)}>
        Predict this
      </button>
    {/if}
  </div>
  <Facts {facts} />
  <h3 class="muted small">Read as missing, besides empty cells</h3>
  {#key column.name}<SpellingEditor {dataset} {column} />{/key}
  {#if column.histogram}
    <h3 class="muted small">Rows by value</h3>
    <HistogramChart kind={column.kind} histogram={column.histogram} />
  {/if}
  {#if column.top.length > 0}
    <h3 class="muted small">Most frequent values, in rows</h3>
    <RankingChart
      label="Most frequent values"
      bars={column.top.map(({ value, count }) => ({ name: value, value: count }))}
      formatTick={(count) => (Number.isInteger(count) ? formatCompact(count) : '')}
      formatValue={describeRows}
    />
  {/if}
</section>

<style>
  section {
    width: 34%;
    max-width: 560px;
  }

  section > .row {
    flex: none;
    height: 24px;
  }

  h3 {
    margin-bottom: -6px;
    padding-top: 12px;
    border-top: 1px solid var(--line);
    font-weight: 500;
  }
</style>
