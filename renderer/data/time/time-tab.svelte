<script lang="ts">
  import type { Profile } from '../../../app/profile/types.ts';
  import CountChart from '../../charts/count-chart.svelte';
  import EmptyState from '../../components/empty-state.svelte';
  import { keyboardScroll } from '../../components/keyboard-scroll.ts';
  import { countOf } from '../../format.ts';
  import { dataState } from '../data-state.svelte.ts';
  import InlineField from '../inline-field.svelte';
  import QueryStatus from '../query-status.svelte';
  import { Query } from '../query.svelte.ts';
  import { describeCoverage } from '../wording.ts';

  const HOURS = Array.from({ length: 24 }, (_, hour) => String(hour).padStart(2, '0'));
  const WEEKDAYS = 'Mon Tue Wed Thu Fri Sat Sun'.split(' ');
  const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

  let { data, profile }: { data: string; profile: Profile } = $props();

  const columns = $derived(profile.columns.filter(({ kind }) => kind === 'date' || kind === 'time'));
  const column = $derived(columns.find(({ name }) => name === dataState.columnName) ?? columns.at(0));
  const counting = new Query('countTimes', () => (column ? { data, column: column.name } : null));
  const result = $derived(counting.running ? null : counting.result);

  const charts = $derived([
    { label: 'Rows by weekday', ticks: WEEKDAYS, counts: result?.weekdays },
    { label: 'Rows by month', ticks: MONTHS, counts: result?.months },
    { label: 'Rows by hour', ticks: HOURS, counts: result?.hours },
  ]);
</script>

{#if column}
  <div class="toolbar">
    <InlineField label="Column">
      <select bind:value={() => column.name, (name) => (dataState.columnName = name)}>
        {#each columns as { name }, index (index)}<option value={name}>{name}</option>{/each}
      </select>
    </InlineField>
    {#if result}
      <p class="muted small truncate push-right">
        {describeCoverage(result)}{#if result.unreadRows > 0}, less {countOf(result.unreadRows, 'row')} with no
          readable {column.kind}{/if}
      </p>
    {/if}
  </div>
  <QueryStatus query={counting} title="Counting" />
  <div class="pane charts" {@attach keyboardScroll}>
    {#each charts as { label, ticks, counts } (label)}
      {#if counts}
        <section class:wide={ticks === HOURS}>
          <h2>{label}</h2>
          <CountChart
            {label}
            height={200}
            bars={counts.map((count, at) => ({ tick: ticks[at], title: ticks[at], count }))}
          />
        </section>
      {/if}
    {/each}
  </div>
{:else}
  <EmptyState
    icon="data"
    title="No dates or times"
    text="A column of either is counted here by hour, weekday and month."
  />
{/if}

<style>
  .charts {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    gap: 20px 32px;
  }

  .wide {
    grid-column: 1 / -1;
  }

  h2 {
    margin-bottom: 8px;
  }
</style>
