<script lang="ts">
  import type { RowExplanation } from '../../../app/explain/types.ts';
  import Meter from '../../components/meter.svelte';
  import { countOf, formatCount, formatPercent } from '../../format.ts';

  const SHOWN_COLUMNS = 8;

  let { explanation, onexplain }: { explanation: RowExplanation; onexplain: (label: string) => void } =
    $props();

  const { predicted, chances, explained, startingProbability, contributions, orders } = $derived(explanation);
  const bars = $derived.by(() => {
    const rest = contributions.slice(SHOWN_COLUMNS);
    if (rest.length < 2) return contributions;
    const contribution = rest.reduce((total, part) => total + part.contribution, 0);
    return [
      ...contributions.slice(0, SHOWN_COLUMNS),
      { column: countOf(rest.length, 'other column'), contribution },
    ];
  });
  const largest = $derived(Math.max(0.01, ...bars.map(({ contribution }) => Math.abs(contribution))));

  function formatPoints(contribution: number): string {
    const size = Math.abs(100 * contribution).toFixed(1);
    return size === '0.0' ? size : `${contribution < 0 ? '−' : '+'}${size}`;
  }
</script>

<div class="toolbar">
  <h2 class="truncate" aria-live="polite">Predicts <span data-prediction>{predicted}</span></h2>
  <p class="muted small truncate push-right">Choose a class to explain it</p>
</div>
<div class="pane">
  <div>
    {#each chances as { label, probability }, index (index)}
      <button class="line" aria-pressed={label === explained.label} onclick={() => onexplain(label)}>
        <span class="truncate" title={label}>{label}</span>
        <span class="row"><Meter share={probability} /></span>
        <span class="number">{formatPercent(probability)}</span>
      </button>
    {/each}
  </div>
  <section aria-label="What drove it">
    <h2 class="truncate">
      What moved {explained.label} from {formatPercent(startingProbability)} to {formatPercent(
        explained.probability,
      )}
    </h2>
    {#each bars as { column, contribution }, index (index)}
      <div class="line">
        <span class="truncate" title={column}>{column}</span>
        <span class="axis">
          <span class:against={contribution < 0} style:width="{(50 * Math.abs(contribution)) / largest}%"
          ></span>
        </span>
        <span class="number">{formatPoints(contribution)}</span>
      </div>
    {/each}
  </section>
  <p class="muted small">
    Shapley values in percentage points, estimated from {formatCount(orders)} random rows whose columns are drawn
    independently from the training values. They describe the model, not cause and effect.
  </p>
</div>

<style>
  .pane {
    padding-top: 10px;
  }

  section h2 {
    margin-bottom: 4px;
  }

  .line {
    display: grid;
    grid-template-columns: minmax(0, 4fr) minmax(0, 5fr) 52px;
    align-items: center;
    gap: 12px;
    width: calc(100% + 16px);
    height: 23px;
    margin: 0 -8px;
    padding: 0 8px;
    border-radius: 4px;
  }

  button:hover {
    background: var(--hover);
  }

  button[aria-pressed='true'] {
    background: var(--accent-soft);
  }

  .axis {
    position: relative;
    height: 100%;
    background: linear-gradient(var(--line-strong) 0 0) center / 1px 100% no-repeat;
  }

  .axis span {
    position: absolute;
    inset: 6px auto 6px 50%;
    background: var(--chart);
  }

  .axis .against {
    inset: 6px 50% 6px auto;
    background: var(--danger);
  }
</style>
