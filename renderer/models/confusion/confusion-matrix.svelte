<script lang="ts">
  import InlineField from '../../data/inline-field.svelte';
  import { countOf, formatPercent } from '../../format.ts';
  import CommonMistakes from './common-mistakes.svelte';
  import { type CellLabels, type Confusion, marginsOf, type Normalisation } from './confusion.ts';
  import MatrixCanvas from './matrix-canvas.svelte';
  import { type Place, READABLE_SPAN } from './matrix-view.ts';

  /** `onopen` shows the rows of a cell. */
  let { metrics, onopen }: { metrics: Confusion; onopen?: (cell: CellLabels) => void } = $props();

  const id = $props.id();
  let canvas: MatrixCanvas;
  let by = $state<Normalisation>('row');
  let chosen = $state.raw<CellLabels | null>(null);
  let hovered = $state.raw<Place | null>(null);

  const labels = $derived(metrics.classes.map(({ label }) => label));
  const margins = $derived(marginsOf(metrics));
  const marked = $derived(chosen && placeOf(chosen));
  const described = $derived(hovered ?? marked);

  function placeOf({ actual, predicted }: CellLabels): Place | null {
    const place = { actual: labels.indexOf(actual), predicted: labels.indexOf(predicted) };
    return Math.min(place.actual, place.predicted) < 0 ? null : place;
  }

  const labelsOf = ({ actual, predicted }: Place): CellLabels => ({
    actual: labels[actual],
    predicted: labels[predicted],
  });

  const countAt = ({ actual, predicted }: Place): number =>
    metrics.confusion.find((cell) => cell.actual === actual && cell.predicted === predicted)?.count ?? 0;

  function describe(place: Place): string {
    const count = countAt(place);
    const { actual, predicted } = labelsOf(place);
    const rows = `${countOf(count, 'row')} of ${actual} predicted as ${predicted}`;
    if (count === 0) return rows;
    const ofRow = formatPercent(count / margins.rows[place.actual]);
    return `${rows}: ${ofRow} of the row, ${formatPercent(count / margins.columns[place.predicted])} of the column`;
  }

  function reveal(place: Place | null): void {
    if (!place) return;
    chosen = labelsOf(place);
    canvas.reveal(place);
  }

  function open(place: Place): void {
    if (countAt(place) > 0) onopen?.(labelsOf(place));
  }
</script>

<div class="split">
  <div class="fill">
    <div class="toolbar">
      <InlineField label="Normalise">
        <select bind:value={by}>
          <option value="row">By row (recall)</option>
          <option value="column">By column (precision)</option>
          <option value="none">None (counts)</option>
        </select>
      </InlineField>
      {#if labels.length > READABLE_SPAN}
        <InlineField label="Find class">
          <input
            type="text"
            size="10"
            list={id}
            oninput={({ currentTarget: { value } }) => reveal(placeOf({ actual: value, predicted: value }))}
          />
        </InlineField>
        <datalist {id}>
          {#each labels as label, index (index)}<option value={label}></option>{/each}
        </datalist>
        <button class="button compact push-right" aria-label="Zoom in" onclick={() => canvas.zoomBy(1)}>
          +
        </button>
        <button class="button compact" aria-label="Zoom out" onclick={() => canvas.zoomBy(-1)}>−</button>
        <button class="button compact" onclick={() => canvas.zoomBy(-Infinity)}>Show all</button>
      {/if}
    </div>
    <MatrixCanvas
      bind:this={canvas}
      {metrics}
      {margins}
      {by}
      {marked}
      onmark={(place) => (chosen = labelsOf(place))}
      onhover={(place) => (hovered = place)}
      onopen={open}
    />
    <div class="toolbar foot">
      <p class="truncate figures small" class:muted={!described} aria-live="polite" data-cell>
        {#if described}
          {describe(described)}
        {:else}
          {countOf(labels.length, 'class', 'classes')} in these rows, largest first.
          {labels.length > READABLE_SPAN ? 'Drag to pan, scroll to zoom.' : ''}
          {onopen ? 'Click a cell to see its rows.' : ''}
        {/if}
      </p>
      {#if onopen && marked && !hovered && countAt(marked) > 0}
        <button class="button compact push-right" onclick={() => open(marked)}>Show rows</button>
      {/if}
    </div>
  </div>
  <CommonMistakes {metrics} {marked} onselect={reveal} />
</div>

<style>
  .foot {
    border-top: 1px solid var(--line);
    border-bottom: 0;
  }
</style>
