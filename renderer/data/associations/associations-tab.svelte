<script lang="ts">
  import DataTable from '../../components/data-table.svelte';
  import EmptyState from '../../components/empty-state.svelte';
  import { countOf } from '../../format.ts';
  import InlineField from '../inline-field.svelte';
  import QueryStatus from '../query-status.svelte';
  import { Query } from '../query.svelte.ts';
  import { describeCoverage } from '../wording.ts';
  import AssociationGrid from './association-grid.svelte';
  import { type Basis, formatStrength, type Pair, pairGrid, strongestFirst } from './pairs.ts';

  interface Props {
    data: string;
    target: string;
    oncolumn: (name: string) => void;
  }

  const COLUMNS = [{ title: 'Pair' }, { title: 'Strength', width: 84, numeric: true }];

  let { data, target, oncolumn }: Props = $props();

  let basis = $state<Basis>('value');
  let focus = $state('');
  let hovered = $state.raw<Pair | null>(null);

  const comparing = new Query('associateColumns', () => ({ data, target: target || undefined }));
  const matrix = $derived(comparing.result);
  const names = $derived(matrix?.columns ?? []);
  const grid = $derived(matrix ? pairGrid(matrix, basis) : []);
  const focused = $derived(names.indexOf(focus));
  const ranked = $derived(strongestFirst(grid[focused] ?? grid.flat()));
  let selected: Pair | null = $derived(ranked.at(0) ?? null);
  const shown = $derived(hovered ?? selected);

  const note = $derived.by(() => {
    if (!matrix) return '';
    const { omittedColumns, unsuitedColumns } = matrix;
    const kept = names.includes(target) ? `${names.length} closest to the target` : `first ${names.length}`;
    return [
      describeCoverage(matrix),
      omittedColumns > 0 && `of ${countOf(names.length + omittedColumns, 'column')}, the ${kept}`,
      unsuitedColumns > 0 && `without ${countOf(unsuitedColumns, 'identifier, constant or empty column')}`,
    ]
      .filter(Boolean)
      .join(' · ');
  });

  function describePair({ first, second }: Pair): string {
    return [first, second].flatMap((at) => (at === focused ? [] : names[at])).join(' · ');
  }
</script>

<div class="toolbar">
  <InlineField label="Compare numbers by">
    <select bind:value={basis}>
      <option value="value">Value (Pearson)</option><option value="ranked">Rank (Spearman)</option>
    </select>
  </InlineField>
  <p class="muted small truncate push-right" title={note}>{note}</p>
</div>
<QueryStatus query={comparing} title="Comparing the columns" />
{#if matrix && names.length < 2}
  <EmptyState
    icon="data"
    title="Nothing to compare"
    text="It takes two columns that vary and are not identifiers."
  />
{:else if matrix}
  <div class="split">
    <AssociationGrid
      {names}
      {grid}
      {target}
      marked={shown}
      onhover={(pair) => (hovered = pair)}
      onselect={(pair) => (selected = pair)}
      onname={(name) => (focus = name === focus ? '' : name)}
    />
    <section class="fill">
      <div class="detail" aria-label="Selected pair" role="group">
        {#if shown}
          {#each [shown.first, shown.second] as at (at)}
            <button class="truncate" title="Show {names[at]}" onclick={() => oncolumn(names[at])}>
              {names[at]}
            </button>
          {/each}
          <strong class="number">{formatStrength(shown.value)}</strong>
          <p class="muted small">{shown.measure}, on {countOf(shown.rows, 'row')}</p>
        {/if}
      </div>
      <div class="toolbar">
        <InlineField label="Pairs with">
          <select bind:value={() => (focused < 0 ? '' : focus), (name) => (focus = name)}>
            <option value="">Any column</option>
            {#each names as name, index (index)}<option value={name}>{name}</option>{/each}
          </select>
        </InlineField>
      </div>
      <DataTable
        label="Strongest pairs"
        columns={COLUMNS}
        rows={ranked}
        {selected}
        onselect={(pair) => (selected = pair)}
      >
        {#snippet cells(pair: Pair)}
          <td class="small" title={describePair(pair)}>{describePair(pair)}</td>
          <td class="number" title={pair.measure}>{formatStrength(pair.value)}</td>
        {/snippet}
      </DataTable>
    </section>
  </div>
{/if}

<style>
  section {
    flex: none;
    width: 34%;
    max-width: 480px;
  }

  .detail {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr) auto;
    align-content: center;
    column-gap: 12px;
    height: 76px;
    padding: 0 var(--gutter);
    border-bottom: 1px solid var(--line);
  }

  .detail > :not(strong) {
    grid-column: 1;
  }

  button {
    font-weight: 600;
  }

  button:hover {
    color: var(--accent);
  }

  strong {
    grid-area: 1 / 2 / 4;
    align-self: center;
    font-size: 19px;
    font-weight: 600;
  }
</style>
