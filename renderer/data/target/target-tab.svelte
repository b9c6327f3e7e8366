<script lang="ts">
  import type { Profile, ValueCount } from '../../../app/profile/types.ts';
  import DataTable from '../../components/data-table.svelte';
  import EmptyState from '../../components/empty-state.svelte';
  import LongName from '../../components/long-name.svelte';
  import Meter from '../../components/meter.svelte';
  import type { TableColumn } from '../../components/table-sort.ts';
  import { countOf, formatCount, formatPercent } from '../../format.ts';
  import { dataState } from '../data-state.svelte.ts';
  import InlineField from '../inline-field.svelte';
  import QueryStatus from '../query-status.svelte';
  import { Query } from '../query.svelte.ts';
  import { describeCoverage } from '../wording.ts';
  import BreakdownTable from './breakdown-table.svelte';

  const COLUMNS: TableColumn<ValueCount>[] = [
    { title: 'Class', sortBy: ({ value }) => value },
    { title: 'Rows', width: 104, numeric: true, sortBy: ({ count }) => count },
    { title: 'Share', width: 124, numeric: true },
  ];

  let { data, profile, target }: { data: string; profile: Profile; target: string } = $props();

  let chosen = $state.raw<ValueCount | null>(null);

  const labels = $derived(profile.columns.find(({ name }) => name === target));
  const others = $derived(profile.columns.filter(({ name }) => name !== target));
  // To begin with, a column whose values all fit on the screen.
  const column = $derived(
    others.find(({ name }) => name === dataState.columnName) ??
      others.find(({ distinct, top }) => distinct > 1 && distinct === top.length) ??
      others.find(({ kind }) => kind !== 'identifier') ??
      others.at(0),
  );

  const listing = new Query('listValues', () => (labels ? { data, column: target } : null));
  const breakdown = new Query('breakDownTarget', () =>
    labels && column
      ? { data, target, column: column.name, classes: chosen ? [chosen.value] : undefined }
      : null,
  );
  const classes = $derived(listing.result ?? labels?.top ?? []);
</script>

{#if labels}
  <div class="split">
    <div class="fill classes">
      <div class="toolbar">
        <h2 class="truncate">{countOf(labels.distinct, 'class', 'classes')}</h2>
        <p class="muted small truncate push-right">
          {#if listing.result && classes.length < labels.distinct}The largest {formatCount(
              classes.length,
            )}.{/if}
          {#if labels.missing > 0}{countOf(labels.missing, 'row')} unlabelled.{/if}
        </p>
      </div>
      <QueryStatus query={listing} title="Counting the classes" />
      <DataTable
        label="Classes of the target"
        columns={COLUMNS}
        rows={classes}
        selected={classes.find(({ value }) => value === chosen?.value)}
        onselect={(row) => (chosen = row)}
      >
        {#snippet cells({ value, count }: ValueCount)}
          <td title={value}><LongName name={value} /></td>
          <td class="number">{formatCount(count)}</td>
          <td>
            <span class="row">
              <Meter share={count / classes[0].count} />
              <span class="number share">{formatPercent(count / profile.rows)}</span>
            </span>
          </td>
        {/snippet}
      </DataTable>
    </div>
    {#if column}
      <div class="fill">
        <div class="toolbar">
          <InlineField label="By column">
            <select bind:value={() => column.name, (name) => (dataState.columnName = name)}>
              {#each others as { name }, index (index)}<option value={name}>{name}</option>{/each}
            </select>
          </InlineField>
          {#if chosen}<button class="button compact" onclick={() => (chosen = null)}>All classes</button>{/if}
          {#if breakdown.result}
            <p class="muted small truncate push-right">{describeCoverage(breakdown.result)}</p>
          {/if}
        </div>
        <QueryStatus query={breakdown} title="Counting" />
        {#if breakdown.result?.column === column.name}
          <BreakdownTable breakdown={breakdown.result} {column} />
        {/if}
      </div>
    {/if}
  </div>
{:else}
  <EmptyState
    icon="train"
    title="Choose a target"
    text="Pick the column to predict at the top of the screen, to see its classes overall and by any other column."
  />
{/if}

<style>
  .classes {
    flex: none;
    width: 38%;
    max-width: 520px;
  }

  .share {
    width: 44px;
  }
</style>
