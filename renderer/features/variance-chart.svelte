<script lang="ts">
  import type { ExplainedVariance } from '../../app/recipe/selection/types.ts';
  import { formatPercent } from '../format.ts';

  let { pca }: { pca: ExplainedVariance } = $props();

  const held = $derived.by(() => {
    let total = 0;
    return pca.shares.map((share) => (total += share));
  });
</script>

<figure>
  <div class="bars" role="img" aria-label="Variance held by the first components">
    {#each held as share, index (index)}
      <span
        class:counted={index < pca.components}
        style:height="{share * 100}%"
        title="{index + 1}: {formatPercent(share)}"
      ></span>
    {/each}
    <hr />
  </div>
  <figcaption class="row muted small">
    <span>1</span><span>components; the line is 90%</span><span>{held.length}</span>
  </figcaption>
</figure>

<style>
  .bars {
    position: relative;
    display: flex;
    align-items: end;
    height: 96px;
  }

  .bars > span {
    flex: 1;
    background: var(--line-strong);
    clip-path: inset(0 8%);
  }

  .bars > .counted {
    background: var(--chart);
  }

  hr {
    position: absolute;
    inset: 10% 0 auto;
    margin: 0;
    border: 0;
    border-top: 1px dashed var(--muted);
  }

  figcaption {
    justify-content: space-between;
    margin-top: 4px;
  }
</style>
