<!-- What the table of windows has no room for. -->
<script lang="ts">
  import type { WindowSummary } from '../../../app/stream/types.ts';
  import { formatCount, formatLatency, formatPercent, formatRate } from '../../format.ts';

  let { window }: { window: WindowSummary } = $props();

  const facts = $derived([
    ['Estimated', formatPercent(window.estimatedAccuracy)],
    ['Rows/s', formatRate(window.rowsPerSecond)],
    ...(window.lag === null
      ? []
      : [
          ['End to end', formatLatency(window.endToEnd?.meanMs)],
          ['Lag', formatCount(window.lag)],
        ]),
    ...(window.totals.lateLabels === 0 ? [] : [['Late labels', formatCount(window.lateLabels)]]),
    ['Model', window.learning?.learners[0].learner ?? window.model],
  ]);
</script>

<dl class="small">
  {#each facts as [name, value] (name)}
    <div>
      <dt class="muted truncate">{name}</dt>
      <dd class="figures truncate" title={value}>{value}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: flex;
    flex: none;
    gap: 16px;
    padding: 8px var(--gutter);
    overflow: hidden;
    border-bottom: 1px solid var(--line);
  }

  div {
    flex: none;
    min-width: 40px;
  }

  div:last-child {
    flex: 1;
    min-width: 0;
  }
</style>
