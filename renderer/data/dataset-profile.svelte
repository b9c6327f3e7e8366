<script lang="ts">
  import type { Profile } from '../../app/profile/types.ts';
  import type { DatasetInfo } from '../../app/store/types.ts';
  import Stats from '../components/stats.svelte';
  import Tabs from '../components/tabs.svelte';
  import { formatCount, formatPercent } from '../format.ts';
  import ColumnDetail from './column-detail.svelte';
  import { dataState } from './data-state.svelte.ts';
  import QualityTable from './quality-table.svelte';
  import RejectedRows from './rejected-rows.svelte';

  const TABS = ['Columns', 'Rejected rows'] as const;

  let { dataset, profile }: { dataset: DatasetInfo; profile: Profile } = $props();

  let tab = $state<(typeof TABS)[number]>('Columns');

  // An identifier, which is often first, has nothing to chart.
  const column = $derived(
    profile.columns.find(({ name }) => name === dataState.columnName) ??
      profile.columns.find(({ kind }) => kind !== 'identifier') ??
      profile.columns.at(0),
  );

  const stats = $derived([
    { label: 'Rows', value: formatCount(profile.rows) },
    { label: 'Columns', value: formatCount(profile.columns.length) },
    {
      label: 'Duplicate rows',
      value: formatCount(profile.duplicateRows),
      note: profile.duplicateRows > 0 ? formatPercent(profile.duplicateRows / profile.rows) : '',
    },
    { label: 'Candidate keys', value: formatCount(profile.keys.length), note: profile.keys.join(', ') },
    { label: 'Rejected rows', value: formatCount(dataset.rejectedRows) },
  ]);
</script>

<Stats {stats} />
{#if dataset.rejectedRows > 0}<Tabs names={TABS} bind:selected={tab} />{/if}
{#if tab === 'Rejected rows'}
  <RejectedRows {dataset} />
{:else if column}
  <div class="split">
    <div class="fill">
      <QualityTable {profile} selected={column} onselect={({ name }) => (dataState.columnName = name)} />
    </div>
    <ColumnDetail {column} rows={profile.rows} />
  </div>
{/if}
