<script lang="ts">
  import type { Breakdown } from '../../../app/explore/types.ts';
  import type { ColumnProfile } from '../../../app/profile/types.ts';
  import { groupColours } from '../../charts/group-colours.ts';
  import Swatch from '../../charts/swatch.svelte';
  import { columnWidth } from '../../components/column-width.ts';
  import DataTable from '../../components/data-table.svelte';
  import LongName from '../../components/long-name.svelte';
  import type { TableColumn } from '../../components/table-sort.ts';
  import { countOf, formatCount, formatPercent } from '../../format.ts';
  import { describeGroup } from '../wording.ts';

  interface Line {
    name: string;
    /** It stands for no value of the column, but for all, other or missing ones. */
    isRest: boolean;
    counts: number[];
    rows: number;
  }

  let { breakdown, column }: { breakdown: Breakdown; column: ColumnProfile } = $props();

  const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);
  const toLine = (name: string, isRest: boolean, counts: number[]): Line => ({
    name,
    isRest,
    counts,
    rows: sum(counts),
  });

  const names = $derived(breakdown.classes.map((group) => describeGroup(group)));
  const colours = $derived(groupColours(breakdown.classes));
  const totals = $derived(names.map((_, at) => sum(breakdown.groups.map(({ counts }) => counts[at]))));
  const lines = $derived([
    toLine('All rows', true, totals),
    ...breakdown.groups.map(({ group, counts }) =>
      toLine(describeGroup(group, column.kind), group.type === 'other' || group.type === 'missing', counts),
    ),
  ]);
  const shareTitle = $derived(`Share of "${names[0]}"`);
  const columns: TableColumn<Line>[] = $derived([
    { title: column.name, width: columnWidth([column.name, ...lines.map(({ name }) => name)], 200) },
    { title: 'Rows', width: 104, numeric: true, sortBy: ({ rows }) => rows },
    { title: 'Classes' },
    {
      title: shareTitle,
      width: columnWidth([shareTitle], 200),
      numeric: true,
      sortBy: ({ counts, rows }) => counts[0] / rows,
    },
  ]);
</script>

<ul class="row small" aria-label="Legend">
  {#each names as name, at (at)}
    {#if totals[at] > 0}
      <li class="row" title={name}><Swatch colour={colours[at]} /><LongName {name} /></li>
    {/if}
  {/each}
</ul>
<DataTable label="Target by column" {columns} rows={lines}>
  {#snippet cells({ name, isRest, counts, rows }: Line)}
    <td class:muted={isRest} title={name}>{name}</td>
    <td class="number">{formatCount(rows)}</td>
    <td>
      <span class="stack">
        {#each counts as count, at (at)}
          {#if count > 0}
            <span
              style:flex-grow={count}
              style:background={colours[at]}
              title="{names[at]}: {countOf(count, 'row')} ({formatPercent(count / rows)})"
            ></span>
          {/if}
        {/each}
      </span>
    </td>
    <td class="number">{formatPercent(counts[0] / rows)}</td>
  {/snippet}
</DataTable>

<style>
  ul {
    flex: none;
    flex-wrap: wrap;
    gap: 2px 14px;
    padding: 10px var(--gutter) 4px;
  }

  li {
    gap: 5px;
    max-width: 180px;
  }

  .stack {
    display: flex;
    gap: 1px;
    height: 14px;
    overflow: hidden;
    border-radius: 3px;
  }
</style>
